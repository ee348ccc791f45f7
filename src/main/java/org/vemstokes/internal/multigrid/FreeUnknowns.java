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

    /** By node, a bit for each free component, and above those three the number of its rows. */
    private final byte[] shapes;

    FreeUnknowns(SaddleSystem system, int vertexCount) {
        this.system = system;
        this.structure = system.structure();
        this.cells = system.ownCells();
        this.firsts = new int[structure.nodeCount()];
        this.shapes = new byte[firsts.length];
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
        int shape = structure.nodes().size(node) << 3;
        for (int c = 0; c < 3; c++) {
            if (!structure.prescribed()[3 * node + c]) {
                free[count++] = 3 * node + c;
                shape |= 1 << c;
            }
        }
        shapes[node] = (byte) shape;
        return count;
    }

    int count() {
        return unknowns.length;
    }

    /** The number of a node's first free unknown. The others follow it. */
    int first(int node) {
        return firsts[node];
    }

    /** How many of a node's unknowns are free. */
    int count(int node) {
        return Integer.bitCount(shapes[node] & 7);
    }

    /** Writes the number of each row of a cell's matrix, and returns how many rows there are. */
    int ofCell(int cell, int[] numbers) {
        int row = 0;
        for (int node : structure.cellNodes()[cell]) {
            row = number(node, firsts[node], numbers, row);
        }
        return row;
    }

    /** Writes numbers from a first one on for a node's free rows, and {@link #NONE} for the others. It returns the row after them. */
    int number(int node, int first, int[] numbers, int row) {
        int shape = shapes[node];
        int size = shape >> 3;
        if (size > 0) {
            numbers[row] = (shape & 1) == 0 ? NONE : first;
        }
        if (size > 1) {
            numbers[row + 1] = (shape & 2) == 0 ? NONE : first + (shape & 1);
        }
        if (size > 2) {
            numbers[row + 2] = (shape & 4) == 0 ? NONE : first + Integer.bitCount(shape & 3);
        }
        return row + size;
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
