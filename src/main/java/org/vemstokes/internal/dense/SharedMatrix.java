package org.vemstokes.internal.dense;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The matrix of several congruent cells. It stays in the processor's cache, and so is worth keeping in more than one form. */
public final class SharedMatrix implements SymmetricOperator {
    /** Both triangles in single precision, as multiples of the unit, in rows of the width. */
    public record Single(float[] entries, int width, double unit) {}

    private final SymmetricMatrix matrix;
    private final AtomicInteger users = new AtomicInteger();
    // Two tasks may make the same form twice, which is harmless.
    private volatile @Nullable Single single;

    public SharedMatrix(SymmetricMatrix matrix) {
        this.matrix = matrix;
    }

    /** Counts a cell that has this matrix, until there are two. */
    public void addUser() {
        if (!isShared()) {
            users.incrementAndGet();
        }
    }

    public boolean isShared() {
        return users.get() > 1;
    }

    public Single single() {
        Single known = single;
        if (known == null) {
            int width = (order() + LaneKernels.ROW_PADDING - 1) / LaneKernels.ROW_PADDING * LaneKernels.ROW_PADDING;
            double unit = Matrices.unit(matrix.get(0, 0));
            float[] entries = new float[order() * width];
            for (int i = 0; i < order(); i++) {
                for (int j = 0; j < order(); j++) {
                    entries[i * width + j] = (float) (matrix.get(i, j) / unit);
                }
            }
            known = new Single(entries, width, unit);
            single = known;
        }
        return known;
    }

    @Override
    public int order() {
        return matrix.order();
    }

    @Override
    public void addProduct(double[] x, double[] y) {
        matrix.addProduct(x, y);
    }

    @Override
    public void diagonal(double[] entries) {
        matrix.diagonal(entries);
    }

    @Override
    public SymmetricMatrix stored() {
        return matrix;
    }
}
