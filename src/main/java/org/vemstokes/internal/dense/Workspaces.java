package org.vemstokes.internal.dense;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Scratch matrices that the tasks of one set-up borrow and return. Memory that is touched for the first time can cost
 * as much as the arithmetic on it, so a task works in a square and sets what must wait aside in a triangle.
 */
public final class Workspaces {
    private final List<double[][]> squares = new ArrayList<>();
    /** Longer triangles are the few at the top of a tree, and would not be asked for again. */
    private static final int LONGEST_KEPT = 1 << 22;

    private final TreeMap<Integer, Deque<double[]>> triangles = new TreeMap<>();

    /** A matrix of at least this order, with any content. */
    public double[][] borrow(int order) {
        return borrow(order, order);
    }

    /** The same, for a caller whose later matrices grow up to the order {@code largest}. */
    public double[][] borrow(int order, int largest) {
        double[][] square = take(order);
        if (square != null && square.length >= order) {
            return square;
        }
        int capacity = largest + Math.min(largest / 16, 128);
        // Growing by doubling keeps the outgrown squares to a third of the last one.
        while (capacity > 0 && capacity / 2 >= order) {
            capacity /= 2;
        }
        return new double[capacity][capacity];
    }

    /** As {@link #borrow(int, int)}, with the upper triangle zero up to that order. */
    public double[][] zeroed(int order, int largest) {
        double[][] matrix = borrow(order, largest);
        for (int i = 0; i < order; i++) {
            Arrays.fill(matrix[i], i, order, 0);
        }
        return matrix;
    }

    /** A copy of an upper triangle. */
    public SymmetricMatrix setAside(Block source, int order) {
        int length = Math.toIntExact((long) order * (order + 1) / 2);
        double[] entries = takeTriangle(length);
        SymmetricMatrix.pack(source, order, entries, 0);
        return new SymmetricMatrix(order, entries);
    }

    private double[] takeTriangle(int length) {
        synchronized (this) {
            Map.Entry<Integer, Deque<double[]>> fitting = triangles.ceilingEntry(length);
            if (fitting != null && fitting.getKey() / 2 <= length) {
                double[] entries = fitting.getValue().pop();
                if (fitting.getValue().isEmpty()) {
                    triangles.remove(fitting.getKey());
                }
                return entries;
            }
        }
        // Rounded up by at most an eighth, so that triangles of like sizes serve each other.
        int step = length > LONGEST_KEPT ? 1 : Math.max(1, Integer.highestOneBit(length) / 8);
        return new double[(length + step - 1) / step * step];
    }

    public synchronized void giveBack(double[][] square) {
        squares.add(square);
    }

    public synchronized void giveBack(SymmetricMatrix triangle) {
        if (triangle.entries().length <= LONGEST_KEPT) {
            triangles
                    .computeIfAbsent(triangle.entries().length, length -> new ArrayDeque<>())
                    .push(triangle.entries());
        }
    }

    /** Removes the smallest square that is large enough, or else the largest. */
    private synchronized double @Nullable [][] take(int order) {
        int best = -1;
        int bestCapacity = -1;
        for (int i = squares.size() - 1; i >= 0; i--) {
            int size = squares.get(i).length;
            if (best < 0 || (bestCapacity < order ? size > bestCapacity : size >= order && size < bestCapacity)) {
                best = i;
                bestCapacity = size;
            }
        }
        return best < 0 ? null : squares.remove(best);
    }
}
