package org.vemstokes.internal.dense;

/** Solves with an upper triangular matrix U for many right-hand sides, the columns of a row-major matrix B. */
public final class Triangular {
    private Triangular() {}

    /** {@code B = U^-T B}. */
    public static void solveTransposed(Block u, int order, Block b, int width) {
        if (order > Kernels.ACTIVE.tileRows()) {
            int half = Cholesky.middle(0, order);
            solveTransposed(u, half, b, width);
            Product.transposed(order - half, width, half, -1, u.shifted(0, half), b, b.shifted(half, 0))
                    .run();
            solveTransposed(u.shifted(half, half), order - half, b.shifted(half, 0), width);
            return;
        }
        for (int i = 0; i < order; i++) {
            for (int k = 0; k < i; k++) {
                addRow(b, width, -entry(u, k, i), k, i);
            }
            Kernels.ACTIVE.scale(width, 1 / entry(u, i, i), b.rows()[b.row() + i], b.column());
        }
    }

    /** {@code B = U^-1 B}. */
    public static void solve(Block u, int order, Block b, int width) {
        if (order > Kernels.ACTIVE.tileRows()) {
            int half = Cholesky.middle(0, order);
            solve(u.shifted(half, half), order - half, b.shifted(half, 0), width);
            Product.plain(half, width, order - half, -1, u.shifted(0, half), b.shifted(half, 0), b)
                    .run();
            solve(u, half, b, width);
            return;
        }
        for (int i = order - 1; i >= 0; i--) {
            for (int k = i + 1; k < order; k++) {
                addRow(b, width, -entry(u, i, k), k, i);
            }
            Kernels.ACTIVE.scale(width, 1 / entry(u, i, i), b.rows()[b.row() + i], b.column());
        }
    }

    /** {@code B = (U^T U)^-1 B}, for whole matrices. */
    public static void solveBoth(double[][] u, double[][] b) {
        if (b.length > 0) {
            solveTransposed(Block.of(u), b.length, Block.of(b), b[0].length);
            solve(Block.of(u), b.length, Block.of(b), b[0].length);
        }
    }

    private static double entry(Block u, int i, int j) {
        return u.rows()[u.row() + i][u.column() + j];
    }

    private static void addRow(Block b, int width, double factor, int source, int target) {
        Kernels.ACTIVE.addScaled(
                width, factor, b.rows()[b.row() + source], b.column(), b.rows()[b.row() + target], b.column());
    }
}
