package org.vemstokes.internal.dense;

import org.vemstokes.internal.parallel.Parallel;

/**
 * The update {@code C += alpha op(A) B}, where C has {@code height} rows and {@code width} columns.
 *
 * @param transposed whether op(A) is the transpose of A
 * @param negativeFrom the first term of the inner sum whose sign is reversed, as negative pivots need
 * @param upper whether only the upper triangle of C's whole matrix matters; entries below it may be overwritten
 */
public record Product(
        int height,
        int width,
        int depth,
        double alpha,
        Block a,
        boolean transposed,
        int negativeFrom,
        Block b,
        Block c,
        boolean upper) {
    private static final int TASK_EDGE = 768;
    private static final double PARALLEL_FLOPS = 4e7;

    /** {@code C += alpha A B}. */
    public static Product plain(int height, int width, int depth, double alpha, Block a, Block b, Block c) {
        return new Product(height, width, depth, alpha, a, false, depth, b, c, false);
    }

    /** {@code C += alpha A^T B}. */
    public static Product transposed(int height, int width, int depth, double alpha, Block a, Block b, Block c) {
        return new Product(height, width, depth, alpha, a, true, depth, b, c, false);
    }

    /** The rank-k update {@code C += alpha A^T B} of an upper triangle, for a symmetric result. */
    public static Product symmetric(int order, int depth, double alpha, Block a, Block b, Block c) {
        return new Product(order, order, depth, alpha, a, true, depth, b, c, true);
    }

    /** Returns {@code A B} for whole matrices, of which B has at least one row. */
    public static double[][] of(double[][] a, double[][] b) {
        double[][] c = Matrices.zeros(a.length, b[0].length);
        plain(a.length, b[0].length, b.length, 1, Block.of(a), Block.of(b), Block.of(c))
                .run();
        return c;
    }

    public void run() {
        if (height > 0 && width > 0 && depth > 0) {
            Kernels.ACTIVE.multiply(this);
        }
    }

    /** Runs a large product as tasks on disjoint parts of C. Each entry is summed in the same order either way. */
    public void run(Parallel parallel) {
        if (2.0 * height * width * depth < PARALLEL_FLOPS) {
            run();
            return;
        }
        int edge = Math.max(height, width) > 4 * TASK_EDGE ? TASK_EDGE : TASK_EDGE / 2;
        int across = (width + edge - 1) / edge;
        parallel.forEach((height + edge - 1) / edge * across, task -> {
            int i = task / across * edge;
            int j = task % across * edge;
            int columns = Math.min(edge, width - j);
            if (firstColumn(i) < j + columns) {
                Block left = transposed ? a.shifted(0, i) : a.shifted(i, 0);
                new Product(
                                Math.min(edge, height - i),
                                columns,
                                depth,
                                alpha,
                                left,
                                transposed,
                                negativeFrom,
                                b.shifted(0, j),
                                c.shifted(i, j),
                                upper)
                        .run();
            }
        });
    }

    /** The first column of C that matters in a row. */
    int firstColumn(int row) {
        return upper ? Math.max(0, c.row() + row - c.column()) : 0;
    }

    double factor(int term) {
        return term < negativeFrom ? alpha : -alpha;
    }
}
