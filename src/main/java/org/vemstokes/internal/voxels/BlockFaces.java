package org.vemstokes.internal.voxels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.io.image.VoxelMesh;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** The faces between the cells of {@link Blocks}. What two cells share in a plane is one face, unless it has a hole. */
final class BlockFaces {
    private static final int TILE = Blocks.TILE;

    /** A square of a tile is a bit, with eight to a row. */
    private static final long FIRST_COLUMN = 0x0101010101010101L;

    private static final int[] STEP_U = {1, 0, -1, 0};
    private static final int[] STEP_V = {0, 1, 0, -1};

    private final Blocks blocks;
    private final int[] cells;
    private final int[] sizes;

    /** By face: the cell below it and that above, or the group as {@code -1 - group}; then its corners, as points of the grid. */
    private final List<IntRows> planes;

    /** {@code cells} has each voxel's, or {@link Blocks#SOLID}. */
    BlockFaces(Blocks blocks, int[] cells, Parallel parallel) {
        this.blocks = blocks;
        this.cells = cells;
        this.sizes = blocks.sizes;
        this.planes = new ArrayList<>();
        for (int axis : new int[] {0, 1, 2}) {
            planes.addAll(List.of(parallel.fill(new IntRows[sizes[axis] + 1], place -> plane(axis, place))));
        }
    }

    private int cell(int axis, int place, int u, int v) {
        if (place < 0 || place == sizes[axis]) {
            return -1 - (2 * axis + (place < 0 ? 0 : 1));
        }
        int cell = cells[
                axis == 0
                        ? blocks.voxel(place, u, v)
                        : axis == 1 ? blocks.voxel(v, place, u) : blocks.voxel(u, v, place)];
        return cell == Blocks.SOLID ? -VoxelMesh.GROUPS.size() : cell;
    }

    private int point(int axis, int place, int u, int v) {
        return place * stride(axis) + u * stride((axis + 1) % 3) + v * stride((axis + 2) % 3);
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? sizes[0] + 1 : (sizes[0] + 1) * (sizes[1] + 1);
    }

    private IntRows plane(int axis, int place) {
        IntRows.Builder faces = new IntRows.Builder();
        int width = sizes[(axis + 1) % 3];
        int height = sizes[(axis + 2) % 3];
        boolean single = blocks.periodic && (place == 0 || place == sizes[axis]);
        int[] below = new int[TILE * TILE];
        int[] above = new int[TILE * TILE];
        for (int v0 = 0; v0 < height; v0 += TILE) {
            for (int u0 = 0; u0 < width; u0 += TILE) {
                long left = 0;
                for (int bit = 0; bit < TILE * TILE; bit++) {
                    if (u0 + bit % TILE < width && v0 + bit / TILE < height) {
                        below[bit] = cell(axis, place - 1, u0 + bit % TILE, v0 + bit / TILE);
                        above[bit] = cell(axis, place, u0 + bit % TILE, v0 + bit / TILE);
                        left |= below[bit] != above[bit] && Math.max(below[bit], above[bit]) >= 0 ? 1L << bit : 0;
                    }
                }
                while (left != 0) {
                    int first = Long.numberOfTrailingZeros(left);
                    long same = 0;
                    for (long rest = single ? 1L << first : left; rest != 0; rest &= rest - 1) {
                        int bit = Long.numberOfTrailingZeros(rest);
                        same |= below[bit] == below[first] && above[bit] == above[first] ? 1L << bit : 0;
                    }
                    left &= ~same;
                    for (int[] outline : outlines(same)) {
                        faces.add(below[first]);
                        faces.add(above[first]);
                        for (int i = 0; i < outline.length; i += 2) {
                            faces.add(point(axis, place, u0 + outline[i], v0 + outline[i + 1]));
                        }
                        faces.endRow();
                    }
                }
            }
        }
        return faces.build();
    }

    /** Simple polygons that cover some squares. One with a hole loses its first row until it has none. */
    private static List<int[]> outlines(long squares) {
        List<int[]> outlines = new ArrayList<>();
        for (long left = squares; left != 0; ) {
            long part = connected(left);
            int[] outline = outline(part);
            if (outline.length == 0) {
                part = connected(part & 0xFFL << (Long.numberOfTrailingZeros(part) & -TILE));
                outline = outline(part);
            }
            outlines.add(outline);
            left &= ~part;
        }
        return outlines;
    }

    /** Those that connect to the first. */
    private static long connected(long squares) {
        long part = Long.lowestOneBit(squares);
        for (long last = 0; last != part; ) {
            last = part;
            part |= squares
                    & (part << TILE | part >>> TILE | (part << 1 & ~FIRST_COLUMN) | (part & ~FIRST_COLUMN) >>> 1);
        }
        return part;
    }

    private static boolean has(long squares, int u, int v) {
        return u >= 0 && v >= 0 && u < TILE && v < TILE && (squares >>> (u + TILE * v) & 1) != 0;
    }

    /** The corners as pairs, counter-clockwise; none if the walk round the outside encloses more than these squares. */
    private static int[] outline(long squares) {
        int first = Long.numberOfTrailingZeros(squares);
        IntList corners = new IntList();
        int u = first % TILE;
        int v = first / TILE;
        int heading = 0;
        int area = 0;
        do {
            area += u * STEP_V[heading];
            u += STEP_U[heading];
            v += STEP_V[heading];
            // Where two squares touch at a point only, turning right goes round the hole that they close.
            int turn = isLeftOf(squares, u, v, heading + 3) ? 3 : isLeftOf(squares, u, v, heading) ? 0 : 1;
            if (turn != 0) {
                corners.add(u);
                corners.add(v);
            }
            heading = (heading + turn) % 4;
        } while (u + TILE * v != first || u == TILE);
        return area == Long.bitCount(squares) ? corners.toArray() : new int[0];
    }

    /** Whether the square to the left of a step from a point is one of these. */
    private static boolean isLeftOf(long squares, int u, int v, int heading) {
        int way = heading % 4;
        return has(squares, way == 0 || way == 3 ? u : u - 1, way < 2 ? v : v - 1);
    }

    void addTo(MeshBuilder builder, int cellCount) {
        BitSet corners = new BitSet();
        for (IntRows plane : planes) {
            for (int face = 0; face < plane.count(); face++) {
                Arrays.stream(plane.items(), plane.from(face) + 2, plane.to(face))
                        .forEach(corners::set);
            }
        }
        IntIndex vertices = new IntIndex();
        IntRows.Builder loops = new IntRows.Builder();
        IntList sides = new IntList();
        for (IntRows plane : planes) {
            for (int face = 0; face < plane.count(); face++) {
                int[] row = plane.row(face);
                for (int i = 2; i < row.length; i++) {
                    int end = row[i + 1 < row.length ? i + 1 : 2];
                    int span = Math.abs(end - row[i]);
                    int step = Integer.signum(end - row[i])
                            * (span >= stride(2) ? stride(2) : span >= stride(1) ? stride(1) : 1);
                    for (int point = row[i]; point != end; point += step) {
                        if (corners.get(point)) {
                            loops.add(point);
                        }
                    }
                }
                loops.endRow();
                sides.add(row[0]);
                sides.add(row[1]);
            }
        }
        IntRows all = loops.view();
        for (int[] own : Buckets.byKey(sides.size(), cellCount, sides::get)) {
            int[][] polyhedron = new int[own.length][];
            for (int i = 0; i < own.length; i++) {
                int side = own[i];
                int size = all.size(side / 2);
                polyhedron[i] = new int[size];
                Arrays.setAll(
                        polyhedron[i],
                        j -> vertex(all.get(side / 2, side % 2 == 0 ? j : size - 1 - j), vertices, builder));
                if (sides.get(side ^ 1) < 0) {
                    builder.addBoundaryFace(VoxelMesh.GROUPS.get(-1 - sides.get(side ^ 1)), polyhedron[i]);
                }
            }
            builder.addPolyhedron(polyhedron);
        }
    }

    private int vertex(int point, IntIndex vertices, MeshBuilder builder) {
        if (vertices.find(point) < 0) {
            Vector3 at = blocks.pores.corner(point % stride(1), point % stride(2) / stride(1), point / stride(2));
            builder.addVertex(at.x(), at.y(), at.z());
        }
        return vertices.add(point);
    }
}
