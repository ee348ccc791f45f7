package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;

/**
 * The unknowns that multigrid works on: the free ones, numbered as the cells meet them, so that neighbours are close in memory. Cells go by
 * their places in the system's list. The matrix is divided by a unit that keeps it within single precision.
 */
final class FreeUnknowns {
    static final int NONE = -1;

    /** A larger chunk has fewer ghosts in its {@link Window}, but leaves many cores too few tasks. */
    private static final int LARGEST_CHUNK = 1024;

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

    /** Consecutive cells that one task works on. */
    final int chunk;

    /** By chunk, where the unknowns start that it is the first to meet; and then their count. */
    final int[] chunkStarts;

    FreeUnknowns(SaddleSystem system, int vertexCount, Parallel parallel) {
        this.system = system;
        this.structure = system.structure();
        this.cells = system.ownCells();
        this.chunk = Integer.highestOneBit(Math.max(1, Math.min(LARGEST_CHUNK, cells.length / 64)));
        this.firsts = new int[structure.nodeCount()];
        this.shapes = new byte[firsts.length];
        int[][] met = firstMet(parallel);
        this.chunkStarts = new int[met.length + 1];
        int[] vertexStarts = new int[met.length + 1];
        parallel.forEach(met.length, index -> {
            for (int node : met[index]) {
                shapes[node] = shape(node);
                chunkStarts[index + 1] += count(node);
                vertexStarts[index + 1] += node < vertexCount ? 1 : 0;
            }
        });
        for (int index = 0; index < met.length; index++) {
            chunkStarts[index + 1] += chunkStarts[index];
            vertexStarts[index + 1] += vertexStarts[index];
        }
        this.unknowns = new int[chunkStarts[met.length]];
        this.vertices = new int[vertexStarts[met.length]];
        parallel.forEach(met.length, index -> {
            int next = chunkStarts[index];
            int vertex = vertexStarts[index];
            for (int node : met[index]) {
                next = add(node, next);
                if (node < vertexCount) {
                    vertices[vertex++] = node;
                }
            }
        });
        this.unit = Matrices.unit(system.diagonal(structure.nodes().first(vertices[0])));
    }

    /** The cells of a chunk. */
    int[] cellsOf(int index) {
        return Arrays.copyOfRange(cells, index * chunk, Math.min(cells.length, (index + 1) * chunk));
    }

    /** By chunk, the nodes that no earlier one has. */
    private int[][] firstMet(Parallel parallel) {
        int chunks = (cells.length + chunk - 1) / chunk;
        // Counted from the end, so that a new array says that no chunk has the node.
        AtomicIntegerArray earliest = new AtomicIntegerArray(firsts.length);
        parallel.forEach(chunks, index -> {
            for (int cell : cellsOf(index)) {
                for (int node : structure.cellNodes()[cell]) {
                    if (earliest.getPlain(node) < chunks - index) {
                        earliest.accumulateAndGet(node, chunks - index, Math::max);
                    }
                }
            }
        });
        return parallel.fill(new int[chunks][], index -> {
            IntList nodes = new IntList();
            for (int cell : cellsOf(index)) {
                for (int node : structure.cellNodes()[cell]) {
                    if (earliest.getPlain(node) == chunks - index) {
                        earliest.setPlain(node, 0);
                        nodes.add(node);
                    }
                }
            }
            return nodes.toArray();
        });
    }

    private byte shape(int node) {
        int shape = structure.nodes().size(node) << 3;
        for (int c = 0; c < 3; c++) {
            shape |= structure.prescribed()[3 * node + c] ? 0 : 1 << c;
        }
        return (byte) shape;
    }

    private int add(int node, int from) {
        firsts[node] = from;
        int next = from;
        for (int c = 0; c < 3; c++) {
            if ((shapes[node] & 1 << c) != 0) {
                unknowns[next++] = 3 * node + c;
            }
        }
        return next;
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
