package org.vemstokes.mesh;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** Joins the cells of the input through the loops that they share, and drops repeated cells. */
final class FaceMatching {
    private final MeshInput input;
    private final IntRows loops;
    private final boolean[] reversed;
    private final SetIndex loopIndex;
    private final int[] faceOfLoop;
    private final int[] cellOfInput;
    private final IntList inputOfCell = new IntList();
    private final Topology topology;
    private int turnedCells;

    FaceMatching(MeshInput input, Parallel parallel) {
        this.input = input;
        loops = input.loops.view();
        reversed = Orientation.reversedLoops(input, parallel);
        loopIndex = new SetIndex(loops, input.points.count(), parallel);
        faceOfLoop = new int[loops.count()];
        int faceCount = 0;
        int corners = 0;
        for (int loop = 0; loop < loops.count(); loop++) {
            if (loopIndex.first(loop) == loop) {
                faceOfLoop[loop] = faceCount++;
                corners += loops.size(loop);
            } else {
                faceOfLoop[loop] = faceOfLoop[loopIndex.first(loop)];
            }
        }
        IntRows inputCells = new IntRows(input.cellCount(), input.firstLoop(), faceOfLoop);
        SetIndex cellIndex = new SetIndex(inputCells, faceCount, parallel);
        cellOfInput = new int[input.cellCount()];
        int sides = 0;
        for (int cell = 0; cell < input.cellCount(); cell++) {
            if (cellIndex.first(cell) == cell) {
                cellOfInput[cell] = inputOfCell.size();
                inputOfCell.add(cell);
                sides += inputCells.size(cell);
            } else {
                cellOfInput[cell] = cellOfInput[cellIndex.first(cell)];
            }
        }
        topology = new Topology(
                new IntRows(faceCount, new int[faceCount + 1], new int[corners]),
                new int[faceCount],
                new int[faceCount],
                new IntRows(inputOfCell.size(), new int[inputOfCell.size() + 1], new int[sides]));
        Arrays.fill(topology.neighbour(), -1);
        for (int cell = 0; cell < inputOfCell.size(); cell++) {
            connect(cell);
        }
    }

    /** The joined cells, on the vertex numbers of the input. */
    Topology topology() {
        return topology;
    }

    int cellOfInput(int inputCell) {
        return cellOfInput[inputCell];
    }

    int inputOfCell(int cell) {
        return inputOfCell.get(cell);
    }

    /** The number of cells that were given with faces turned inward. */
    int turnedCells() {
        return turnedCells;
    }

    /** The face with these vertices, which may repeat, or -1. */
    int find(int[] vertices) {
        int[] sorted = vertices.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (int vertex : sorted) {
            if (count == 0 || vertex != sorted[count - 1]) {
                sorted[count++] = vertex;
            }
        }
        int loop = loopIndex.find(Arrays.copyOf(sorted, count));
        return loop < 0 ? -1 : faceOfLoop[loop];
    }

    private void connect(int cell) {
        int source = inputOfCell.get(cell);
        IntRows cells = topology.cells();
        int at = cells.from(cell);
        boolean turned = false;
        for (int loop = input.firstLoop()[source], end = input.firstLoop()[source + 1]; loop < end; loop++) {
            int face = faceOfLoop[loop];
            cells.items()[at++] = face;
            turned |= reversed[loop];
            if (loopIndex.first(loop) == loop) {
                own(face, loop, cell);
            } else {
                adjoin(face, loop, cell);
            }
        }
        cells.start()[cell + 1] = at;
        turnedCells += turned && !input.eitherHand.get(source) ? 1 : 0;
    }

    private void own(int face, int loop, int cell) {
        IntRows faces = topology.faces();
        int size = loops.size(loop);
        int at = faces.from(face);
        for (int i = 0; i < size; i++) {
            faces.items()[at + i] = loops.get(loop, reversed[loop] ? size - 1 - i : i);
        }
        faces.start()[face + 1] = at + size;
        topology.owner()[face] = cell;
    }

    private void adjoin(int face, int loop, int cell) {
        int owner = topology.owner()[face];
        int neighbour = topology.neighbour()[face];
        if (owner == cell || neighbour == cell) {
            throw fault(loop, "occurs twice in cell " + inputOfCell(cell) + ", which is non-manifold");
        }
        if (neighbour >= 0) {
            throw fault(
                    loop,
                    "lies in three cells (" + inputOfCell(owner) + ", " + inputOfCell(neighbour) + " and "
                            + inputOfCell(cell) + "): the mesh is non-manifold");
        }
        if (!follows(face, loop, !reversed[loop])) {
            String cells = "cells " + inputOfCell(owner) + " and " + inputOfCell(cell);
            throw fault(
                    loop,
                    follows(face, loop, reversed[loop])
                            ? "has " + cells + " on the same side: one is inverted, or the mesh is tangled"
                            : "has its vertices in different orders in " + cells);
        }
        topology.neighbour()[face] = cell;
    }

    /** Whether the loop, read forward or backward, passes the vertices in the face's order. */
    private boolean follows(int face, int loop, boolean backward) {
        IntRows faces = topology.faces();
        int size = loops.size(loop);
        int at = 0;
        while (loops.get(loop, at) != faces.get(face, 0)) {
            at++;
        }
        for (int i = 1; i < size; i++) {
            at = backward ? (at == 0 ? size - 1 : at - 1) : (at == size - 1 ? 0 : at + 1);
            if (loops.get(loop, at) != faces.get(face, i)) {
                return false;
            }
        }
        return true;
    }

    private InvalidInputException fault(int loop, String cause) {
        return new InvalidInputException("The face " + input.points.describeFace(loops.row(loop)) + " " + cause);
    }
}
