package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * How far a mesh can follow its curved walls. Where the cells have room, an edge keeps its bulge. Elsewhere it stays straight, and its
 * ends {@link VertexMoves move} to hold the volume.
 */
final class WallFit {
    /** A straight line to this multiple of a bulge encloses as much as the parabola. */
    static final double LIFT = 4.0 / 3;

    /** The share of a cell's height over a wall that a lift may have. */
    private static final double ROOM = 0.6;

    /** The share that a tetrahedron's corner must keep of its determinant, and any cell of its volume. */
    private static final double KEPT = 0.1;

    final WallShape shape;
    final Images images;
    final Vector3[] bulges;
    final Vector3[] points;

    private final PolyMesh mesh;
    private final BitSet straight = new BitSet();
    private final BitSet fixed = new BitSet();

    WallFit(WallShape shape, Images images) {
        this.shape = shape;
        this.images = images;
        this.mesh = shape.surface.mesh;
        this.bulges = new Vector3[mesh.edgeCount()];
        this.points = new Vector3[mesh.vertexCount()];
        for (WholeFace face : shape.faces) {
            int part = face.parts()[0];
            if (LIFT * WallShape.height(face, shape.bulges)
                    > ROOM * Math.min(room(mesh.faceOwner(part), face), room(mesh.faceNeighbour(part), face))) {
                Arrays.stream(face.edges()).map(images::edge).forEach(straight::set);
            }
        }
        for (int known = -1; known < straight.cardinality() + fixed.cardinality(); ) {
            known = straight.cardinality() + fixed.cardinality();
            Arrays.setAll(
                    bulges, edge -> straight.get(images.edge(edge)) ? Vector3.ZERO : shape.bulges[images.edge(edge)]);
            Vector3[] moves = VertexMoves.of(shape, bulges, images, fixed);
            Arrays.setAll(points, vertex -> mesh.vertex(vertex).plus(moves[vertex]));
            LiftedFaces lifted = new LiftedFaces(this);
            IntStream.range(0, mesh.cellCount()).forEach(cell -> check(cell, lifted, moves));
        }
    }

    /** A cell's height over a face. A tetrahedron tapers to a point, and a prism from its side to an edge. */
    private double room(int cell, WholeFace face) {
        if (cell < 0) {
            return Double.POSITIVE_INFINITY;
        }
        int sides = mesh.cellSize(cell);
        return (sides == 4 ? 3 : sides == 5 && face.size() == 4 ? 2 : 1) * mesh.cellVolume(cell) / face.area();
    }

    /** A cell that would fold first loses its bulges, and then its moves. */
    private void check(int cell, LiftedFaces lifted, Vector3[] moves) {
        IntIndex edges = new IntIndex();
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            for (int i = 0; i < mesh.faceSize(face); i++) {
                edges.add(mesh.faceEdge(face, i));
            }
        }
        int[] all = edges.keys();
        int[] vertices = Arrays.stream(all)
                .flatMap(edge -> IntStream.of(mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1)))
                .toArray();
        boolean bulged = Arrays.stream(all).anyMatch(edge -> bulges[edge].norm() > 0);
        if ((!bulged && Arrays.stream(vertices).allMatch(vertex -> moves[vertex].norm() == 0))
                || (lifted.volume(cell) > KEPT * mesh.cellVolume(cell)
                        && (all.length > 6 || Arrays.stream(vertices).allMatch(vertex -> holds(vertex, all))))) {
            return;
        }
        if (bulged) {
            Arrays.stream(all).map(images::edge).forEach(straight::set);
        } else {
            Arrays.stream(vertices).map(images::vertex).forEach(fixed::set);
        }
    }

    private boolean holds(int corner, int[] edges) {
        List<Vector3> flat = new ArrayList<>();
        List<Vector3> lifted = new ArrayList<>();
        for (int edge : edges) {
            if (mesh.edgeVertex(edge, 0) == corner || mesh.edgeVertex(edge, 1) == corner) {
                int other = mesh.edgeVertex(edge, 0) + mesh.edgeVertex(edge, 1) - corner;
                flat.add(mesh.vertex(other).minus(mesh.vertex(corner)));
                lifted.add(points[other].minus(points[corner]).plus(bulges[edge].times(2 * LIFT)));
            }
        }
        return determinant(lifted) / determinant(flat) > KEPT;
    }

    private static double determinant(List<Vector3> columns) {
        return columns.get(0).dot(columns.get(1).cross(columns.get(2)));
    }
}
