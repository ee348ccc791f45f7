package org.vemstokes.internal.generate;

import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** The meshes that are built on a regular lattice of the unit cube. Cells are numbered with x running fastest. */
final class CubicMeshes {
    private final MeshBuilder builder = Generators.builderWithWalls();
    private final int intervals;
    private final int[] stride;
    /** The vertex at each node of the lattice. */
    private final int[] vertex;

    private CubicMeshes(int intervals, boolean withoutOddNodes) {
        this.intervals = intervals;
        int side = intervals + 1;
        stride = new int[] {1, side, side * side};
        vertex = new int[side * side * side];
        for (int node = 0; node < vertex.length; node++) {
            int i = node % side;
            int j = node / side % side;
            int k = node / side / side;
            vertex[node] = withoutOddNodes && (i & j & k & 1) == 1 ? -1 : addVertex(i, j, k);
        }
        for (int wall = 0; wall < 6; wall++) {
            addWall(wall);
        }
    }

    static PolyMesh cubes(int n) {
        CubicMeshes lattice = new CubicMeshes(n, false);
        for (int cell = 0; cell < n * n * n; cell++) {
            lattice.addCube(lattice.node(cell % n, cell / n % n, cell / n / n));
        }
        return lattice.builder.build();
    }

    static PolyMesh octahedra(int n) {
        CubicMeshes lattice = new CubicMeshes(2 * n, true);
        for (int cube = 0; cube < n * n * n; cube++) {
            lattice.addCutCube(2 * (cube % n) + 1, 2 * (cube / n % n) + 1, 2 * (cube / n / n) + 1);
        }
        return lattice.builder.build();
    }

    private int node(int i, int j, int k) {
        return i + j * stride[1] + k * stride[2];
    }

    private int addVertex(double i, double j, double k) {
        return builder.addVertex(i / intervals, j / intervals, k / intervals);
    }

    private void addWall(int wall) {
        int axis = wall / 2;
        int u = stride[(axis + 1) % 3];
        int v = stride[(axis + 2) % 3];
        for (int i = 0; i < intervals; i++) {
            for (int j = 0; j < intervals; j++) {
                int corner = wall % 2 * intervals * stride[axis] + i * u + j * v;
                builder.addBoundaryFace(Generators.WALLS.get(wall), square(corner, u, v));
            }
        }
    }

    private int[] square(int corner, int u, int v) {
        return new int[] {vertex[corner], vertex[corner + u], vertex[corner + u + v], vertex[corner + v]};
    }

    private void addCube(int corner) {
        int[] low = square(corner, stride[0], stride[1]);
        int[] high = square(corner + stride[2], stride[0], stride[1]);
        builder.addCell(CellShape.HEXAHEDRON, low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]);
    }

    /** Adds the eight octants around a node, each less its corner there, and the octahedron that this leaves. */
    private void addCutCube(int i, int j, int k) {
        int[][] tips = {
            {addVertex(i - 0.5, j, k), addVertex(i + 0.5, j, k)},
            {addVertex(i, j - 0.5, k), addVertex(i, j + 0.5, k)},
            {addVertex(i, j, k - 0.5), addVertex(i, j, k + 0.5)}
        };
        int centre = node(i, j, k);
        int[][] octahedron = new int[8][];
        for (int octant = 0; octant < 8; octant++) {
            int[] step = new int[3];
            int[] tip = new int[3];
            for (int axis = 0; axis < 3; axis++) {
                int upper = (octant >> axis) & 1;
                step[axis] = (2 * upper - 1) * stride[axis];
                tip[axis] = tips[axis][upper];
            }
            // The loops below point outward in the octant of positive steps, and each negative step mirrors them.
            boolean mirrored = Integer.bitCount(octant) % 2 == 0;
            int[][] faces = new int[7][];
            for (int axis = 0; axis < 3; axis++) {
                int u = (axis + 1) % 3;
                int v = (axis + 2) % 3;
                int[] inner = square(centre, step[v], step[u]);
                faces[axis] = loop(mirrored, square(centre + step[axis], step[u], step[v]));
                faces[3 + axis] = loop(mirrored, tip[v], inner[1], inner[2], inner[3], tip[u]);
            }
            faces[6] = loop(!mirrored, tip);
            octahedron[octant] = loop(mirrored, tip);
            builder.addPolyhedron(faces);
        }
        builder.addPolyhedron(octahedron);
    }

    private static int[] loop(boolean backward, int... vertices) {
        int[] loop = new int[vertices.length];
        for (int i = 0; i < loop.length; i++) {
            loop[i] = vertices[backward ? loop.length - 1 - i : i];
        }
        return loop;
    }
}
