package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/** What a builder was given. A loop is one cell's side of a face; a cell owns consecutive loops. */
final class MeshInput {
    /** One cell's side of the face with these vertices. */
    record Side(String group, int cell, int[] vertices) {}

    final Points points = new Points();
    final IntRows.Builder loops = new IntRows.Builder();
    /** Cells whose loops are known to close and to agree in direction. */
    final BitSet closed = new BitSet();
    /** Cells with no wrong handedness, since VTK and Gmsh order a prism's corners in opposite ways. */
    final BitSet eitherHand = new BitSet();

    final Map<String, IntRows.Builder> groups = new LinkedHashMap<>();
    final List<Side> sides = new ArrayList<>();
    final Map<String, IntList> regions = new LinkedHashMap<>();
    final Map<String, double[]> cellArrays = new LinkedHashMap<>();
    /** The vertices that mark the middles of edges. It is no fault that no cell uses them. */
    final BitSet middles = new BitSet();

    final Map<Vector3, Vector3> bulges = new HashMap<>();
    boolean hasStrayMiddle;

    @Nullable
    MeshSource source;

    final List<Notice> notices = new ArrayList<>();
    private final IntList firstLoop = new IntList();

    MeshInput() {
        firstLoop.add(0);
    }

    int endCell() {
        firstLoop.add(loops.count());
        return cellCount() - 1;
    }

    int cellCount() {
        return firstLoop.size() - 1;
    }

    /** Each cell's first loop, and after them the number of loops. */
    int[] firstLoop() {
        return firstLoop.backingArray();
    }

    /** Names a cell and its place for a message. */
    String describeCell(int cell) {
        if (firstLoop.get(cell) == firstLoop.get(cell + 1)) {
            return Integer.toString(cell);
        }
        return cell + " near " + place(loops.view().get(firstLoop.get(cell), 0));
    }

    String place(int vertex) {
        return Points.format(Points.at(points.xyz(), vertex));
    }

    /** Checks all that needs no topology: coordinates, indices and lengths. */
    void check() {
        if (cellCount() == 0) {
            throw new InvalidInputException("The mesh has no 3D cell");
        }
        double[] xyz = points.xyz();
        for (int i = 0; i < 3 * points.count(); i++) {
            if (!Double.isFinite(xyz[i])) {
                throw new InvalidInputException(
                        "Vertex " + i / 3 + " has a coordinate that is not finite: " + place(i / 3));
            }
        }
        checkCells();
        groups.forEach((name, faces) -> {
            IntRows rows = faces.view();
            checkRange(rows.items(), rows.itemCount(), points.count(), "Boundary group '" + name + "'", "vertex");
        });
        for (Side side : sides) {
            String owner = "Boundary group '" + side.group() + "'";
            checkRange(side.vertices(), side.vertices().length, points.count(), owner, "vertex");
            checkRange(new int[] {side.cell()}, 1, cellCount(), owner, "cell");
        }
        regions.forEach((name, cells) ->
                checkRange(cells.backingArray(), cells.size(), cellCount(), "Region '" + name + "'", "cell"));
        cellArrays.forEach((name, values) -> {
            if (values.length != cellCount()) {
                throw new InvalidInputException(
                        "Cell array '" + name + "' has " + values.length + " values for " + cellCount() + " cells");
            }
        });
    }

    private void checkCells() {
        IntRows rows = loops.view();
        int[] vertices = rows.items();
        int[] lastLoop = new int[points.count()];
        Arrays.fill(lastLoop, -1);
        for (int cell = 0; cell < cellCount(); cell++) {
            for (int loop = firstLoop.get(cell); loop < firstLoop.get(cell + 1); loop++) {
                for (int i = rows.from(loop), end = rows.to(loop); i < end; i++) {
                    int vertex = vertices[i];
                    if (vertex < 0 || vertex >= lastLoop.length) {
                        throw outOfRange("Cell " + cell, "vertex", vertex, lastLoop.length);
                    }
                    if (lastLoop[vertex] == loop) {
                        throw new InvalidInputException("Cell " + cell + " has a face that passes twice through vertex "
                                + vertex + " at " + place(vertex));
                    }
                    lastLoop[vertex] = loop;
                }
            }
            if (firstLoop.get(cell) == firstLoop.get(cell + 1)) {
                throw new InvalidInputException("Cell " + cell + " has zero volume: it has no face with an area");
            }
        }
    }

    private static void checkRange(int[] indices, int length, int limit, String owner, String kind) {
        for (int i = 0; i < length; i++) {
            if (indices[i] < 0 || indices[i] >= limit) {
                throw outOfRange(owner, kind, indices[i], limit);
            }
        }
    }

    private static InvalidInputException outOfRange(String owner, String kind, int index, int limit) {
        return new InvalidInputException(
                owner + " refers to " + kind + " " + index + ", but the mesh has " + limit + ", numbered from 0");
    }
}
