package org.vemstokes.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scratch matrices that the tasks of one set-up borrow and return. Memory that is touched for the first time can cost
 * as much as the arithmetic on it, so a task works in a square and sets what must wait aside in a triangle.
 */
public final class Workspaces {
    private final List<double[][]> squares = new ArrayList<>();
    private final List<Triangle> triangles = new ArrayList<>();

    /** A matrix of at least this order, with any content. */
    public double[][] borrow(int order) {
        return borrow(order, order);
    }

    /** The same, for a caller whose later matrices grow up to the order {@code largest}. */
    public double[][] borrow(int order, int largest) {
        double[][] square = take(squares, order, matrix -> matrix.length);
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
    public Triangle setAside(Block source, int order) {
        Triangle triangle = take(triangles, order, Triangle::capacity);
        return (triangle == null ? new Triangle() : triangle).set(source, order);
    }

    public synchronized void giveBack(double[][] square) {
        squares.add(square);
    }

    public synchronized void giveBack(Triangle triangle) {
        triangles.add(triangle);
    }

    /** Removes the smallest that is large enough, or else the largest. */
    private synchronized <T> @Nullable T take(List<T> free, int order, ToIntFunction<T> capacity) {
        int best = -1;
        int bestCapacity = -1;
        for (int i = free.size() - 1; i >= 0; i--) {
            int size = capacity.applyAsInt(free.get(i));
            if (best < 0 || (bestCapacity < order ? size > bestCapacity : size >= order && size < bestCapacity)) {
                best = i;
                bestCapacity = size;
            }
        }
        return best < 0 ? null : free.remove(best);
    }
}
