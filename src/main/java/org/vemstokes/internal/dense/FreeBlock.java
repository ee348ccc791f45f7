package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A matrix that stores only its diagonal and the block of its free rows, which is all that a solver needs. The rest serves for reactions
 * and for prescribed values, and is computed again when those are asked for.
 */
public final class FreeBlock implements SymmetricOperator {
    private final int[] rows;
    private final SymmetricMatrix block;
    private final double[] diagonal;
    private final Supplier<SymmetricOperator> whole;

    /** The rows rise, and {@code again} gives the same matrix on each call. */
    public FreeBlock(SymmetricMatrix matrix, int[] rows, Supplier<SymmetricOperator> again) {
        this.rows = rows;
        this.whole = again;
        this.diagonal = new double[matrix.order()];
        matrix.diagonal(diagonal);
        double[] entries = new double[rows.length * (rows.length + 1) / 2];
        for (int i = 0, at = 0; i < rows.length; i++) {
            for (int j = i; j < rows.length; j++) {
                entries[at++] = matrix.get(rows[i], rows[j]);
            }
        }
        this.block = new SymmetricMatrix(entries);
    }

    /** Whether this saves enough to be worth the work: three quarters of a large matrix. */
    public static boolean pays(long order, long freeRows) {
        return order >= 100 && 2 * freeRows <= order;
    }

    @Override
    public int order() {
        return diagonal.length;
    }

    @Override
    public void addProduct(double[] x, double[] y) {
        whole.get().addProduct(x, y);
    }

    @Override
    public void diagonal(double[] entries) {
        System.arraycopy(diagonal, 0, entries, 0, diagonal.length);
    }

    @Override
    public SymmetricMatrix stored() {
        return whole.get().stored();
    }

    @Override
    public SymmetricOperator ofFreeRows() {
        return new Free();
    }

    /** It has the whole diagonal, and serves in the free rows and columns otherwise. */
    private final class Free implements SymmetricOperator {
        @Override
        public int order() {
            return diagonal.length;
        }

        @Override
        public void addProduct(double[] x, double[] y) {
            double[] product = new double[rows.length];
            block.addProduct(Matrices.gather(x, rows), product);
            for (int i = 0; i < rows.length; i++) {
                y[rows[i]] += product[i];
            }
        }

        @Override
        public void diagonal(double[] entries) {
            FreeBlock.this.diagonal(entries);
        }

        @Override
        public SymmetricMatrix stored() {
            double[] entries = new double[Math.toIntExact((long) order() * (order() + 1) / 2)];
            for (int i = 0; i < rows.length; i++) {
                int offset = (int) ((long) rows[i] * order() - (long) rows[i] * (rows[i] + 1) / 2);
                for (int j = i; j < rows.length; j++) {
                    entries[offset + rows[j]] = block.get(i, j);
                }
            }
            return new SymmetricMatrix(entries);
        }

        @Override
        public double copyRows(int count, int[] chosen, float[] target) {
            double unit = Matrices.unit(diagonal[0]);
            Arrays.fill(target, 0, count * order(), 0);
            for (int k = 0; k < count; k++) {
                int i = Arrays.binarySearch(rows, chosen[k]);
                for (int j = 0; j < rows.length; j++) {
                    target[k * order() + rows[j]] = (float) (block.get(i, j) / unit);
                }
            }
            return unit;
        }
    }
}
