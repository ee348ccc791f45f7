package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;

/** Scratch matrices that pass from cell to cell, so that a run of cells of one shape allocates nothing. */
final class Tables {
    static final double[][] EMPTY = new double[0][];

    private Tables() {}

    /** A zero matrix of this shape: {@code old}, if that fits. */
    static double[][] zeroed(double[][] old, int height, int width) {
        if (old.length != height || (height > 0 && old[0].length != width)) {
            return Matrices.zeros(height, width);
        }
        clear(old);
        return old;
    }

    static void clear(double[][] table) {
        for (double[] row : table) {
            Arrays.fill(row, 0);
        }
    }

    /** A width that fills whole vectors. */
    static int padded(int width) {
        return (width + Kernels.PANEL_PADDING - 1) & -Kernels.PANEL_PADDING;
    }

    /** {@code C += alpha A B}, over the rows of C and of B. */
    static void addProduct(double alpha, double[][] a, double[][] b, double[][] c) {
        Product.plain(c.length, c[0].length, b.length, alpha, Block.of(a), Block.of(b), Block.of(c))
                .run();
    }

    /** {@code C += alpha A^T B}, over the rows of C and of B. */
    static void addTransposedProduct(double alpha, double[][] a, double[][] b, double[][] c) {
        Product.transposed(c.length, c[0].length, b.length, alpha, Block.of(a), Block.of(b), Block.of(c))
                .run();
    }

    /** Adds to {@code target} the first {@code count} rows, each times its weight. Rows of a face are too short for vector kernels. */
    static void addCombination(int count, double[] weights, double[][] rows, double[] target) {
        int k = 0;
        for (; k + 3 <= count; k += 3) {
            double[] first = rows[k];
            double[] second = rows[k + 1];
            double[] third = rows[k + 2];
            double a = weights[k];
            double b = weights[k + 1];
            double c = weights[k + 2];
            for (int i = 0; i < target.length; i++) {
                target[i] += a * first[i] + b * second[i] + c * third[i];
            }
        }
        for (; k < count; k++) {
            double[] row = rows[k];
            for (int i = 0; i < target.length; i++) {
                target[i] += weights[k] * row[i];
            }
        }
    }
}
