package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;

/**
 * The unknowns that multigrid works on: the free ones, numbered as the cells meet them, so that neighbours are close in memory. Cells go by
 * their places in the system's list. The matrix is divided by a unit that keeps it within single precision.
 */
final class FreeUnknowns {
    static final int NONE = -1;

    final SaddleSystem system;
    final SaddleStructure structure;
    final int[] cells;
    final double unit;

    /** The system's unknown for each free one. */
    final int[] unknowns;

    /** The vertices, in the same order. Those with a free unknown are the coarse level's nodes. */
    final int[] vertices;

    /** By node, the number of its first free unknown. */
    private final int[] firsts;

    FreeUnknowns(SaddleSystem system, int vertexCount) {
        this.system = system;
        this.structure = system.structure();
        this.cells = system.ownCells();
        this.firsts = new int[structure.nodeCount()];
        Arrays.fill(firsts, NONE);
        int[] free = new int[structure.freeCount()];
        IntList met = new IntList();
        int count = 0;
        for (int cell : cells) {
            for (int node : structure.cellNodes()[cell]) {
                if (firsts[node] == NONE) {
                    firsts[node] = count;
                    count = add(node, free, count);
                    if (node < vertexCount) {
                        met.add(node);
                    }
                }
            }
        }
        this.unknowns = count == free.length ? free : Arrays.copyOf(free, count);
        this.vertices = met.toArray();
        this.unit = Matrices.unit(system.diagonal(structure.nodes().first(vertices[0])));
    }

    private int add(int node, int[] free, int from) {
        int count = from;
        for (int unknown = 3 * node; unknown < 3 * node + 3; unknown++) {
            if (!structure.prescribed()[unknown]) {
                free[count++] = unknown;
            }
        }
        return count;
    }

    int count() {
        return unknowns.length;
    }

    /** The number of one of the system's unknowns, or {@link #NONE}. */
    int of(int unknown) {
        boolean[] prescribed = structure.prescribed();
        int number = firsts[unknown / 3];
        for (int before = unknown - unknown % 3; before < unknown; before++) {
            number += prescribed[before] ? 0 : 1;
        }
        return prescribed[unknown] ? NONE : number;
    }

    /** Writes the number of each row of a cell's matrix, and returns how many rows there are. */
    int ofCell(int cell, int[] numbers) {
        int row = 0;
        for (int node : structure.cellNodes()[cell]) {
            int next = firsts[node];
            for (int unknown = 3 * node, end = structure.nodes().end(node); unknown < end; unknown++) {
                numbers[row++] = structure.prescribed()[unknown] ? NONE : next++;
            }
        }
        return row;
    }

    SymmetricOperator operator(int cell) {
        return system.matrices().operators()[cell];
    }

    /** What that is multiplied by here. */
    double factor(int cell) {
        return system.matrices().factors()[cell] / unit;
    }

    /** The matrix's diagonal here, as the mean over the unknown's node. */
    double diagonal(int free) {
        return system.diagonal(unknowns[free]) / unit;
    }
}
