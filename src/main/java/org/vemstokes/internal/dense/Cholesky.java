package org.vemstokes.internal.dense;

import org.vemstokes.internal.parallel.Parallel;

/**
 * Recursive Cholesky elimination {@code A = U^T J U} in the upper triangle of a row-major matrix, where J is 1 on
 * the leading pivots and -1 on the rest. What lies below the diagonal is scratch.
 */
public final class Cholesky {
    private final double[][] a;
    private final int order;
    private final int positive;
    private final Parallel parallel;

    private Cholesky(double[][] a, int order, int positive, Parallel parallel) {
        this.a = a;
        this.order = order;
        this.positive = positive;
        this.parallel = parallel;
    }

    /** Replaces a positive definite matrix by U. */
    public static void factor(double[][] a, int order) {
        eliminate(a, order, order, 0, Parallel.serial());
    }

    /** Replaces the leading rows of a positive definite matrix, which may be all that is stored, by those of U. */
    public static void factorRows(double[][] a, int rows, int order) {
        new Cholesky(a, order, rows, Parallel.serial()).factorRows(0, rows);
    }

    /** Replaces the pivots' rows by those of U, and the trailing block by its Schur complement. */
    public static void eliminate(double[][] a, int order, int positive, int negative, Parallel parallel) {
        Cholesky elimination = new Cholesky(a, order, positive, parallel);
        elimination.factorRows(0, positive + negative);
        elimination.update(0, positive + negative, order);
    }

    /**
     * Factors a copy of a semidefinite matrix into {@code target}, with its diagonal raised by the least relative
     * shift, from {@code shift} upward, that rounding allows.
     */
    public static void factorShifted(Block source, int order, double shift, double[][] target, Parallel parallel) {
        for (double trial = shift; ; trial = Math.max(1e-14, 30 * trial)) {
            for (int i = 0; i < order; i++) {
                System.arraycopy(source.rows()[source.row() + i], source.column() + i, target[i], i, order - i);
                target[i][i] *= 1 + trial;
            }
            try {
                eliminate(target, order, order, 0, parallel);
                return;
            } catch (BreakdownException e) {
                if (trial > 1e-6) {
                    throw e;
                }
            }
        }
    }

    /** Where to halve a range of rows so that the first part fills whole tiles. */
    static int middle(int from, int to) {
        int rows = Kernels.ACTIVE.tileRows();
        int tiles = (to - from + rows - 1) / rows;
        return from + (tiles + 1) / 2 * rows;
    }

    private void factorRows(int from, int to) {
        if (to - from > Kernels.ACTIVE.tileRows()) {
            int middle = middle(from, to);
            factorRows(from, middle);
            update(from, middle, to);
            factorRows(middle, to);
            return;
        }
        for (int i = from; i < to; i++) {
            double[] row = a[i];
            for (int k = from; k < i; k++) {
                Kernels.ACTIVE.addScaled(order - i, k < positive ? -a[k][i] : a[k][i], a[k], i, row, i);
            }
            double sign = i < positive ? 1 : -1;
            double pivot = sign * row[i];
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                throw new BreakdownException("pivot " + i + " of " + order + " is " + pivot);
            }
            Kernels.ACTIVE.scale(order - i, sign / Math.sqrt(pivot), row, i);
        }
    }

    /** Applies the pivots {@code from} to {@code middle} to the rows {@code middle} to {@code to}. */
    private void update(int from, int middle, int to) {
        Block panel = new Block(a, from, middle);
        new Product(
                        to - middle,
                        order - middle,
                        middle - from,
                        -1,
                        panel,
                        true,
                        positive - from,
                        panel,
                        new Block(a, middle, middle),
                        true)
                .run(parallel);
    }
}
