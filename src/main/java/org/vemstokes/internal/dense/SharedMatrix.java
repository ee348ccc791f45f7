package org.vemstokes.internal.dense;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The matrix of several congruent cells. It stays in the processor's cache, and so is worth keeping in more than one form. */
public final class SharedMatrix implements SymmetricOperator {
    /** Whole rows in single precision, as multiples of the unit, and then the padding for {@link LaneKernels#combineRows}. */
    public record Single(float[] entries, int width, double unit) {}

    private final SymmetricMatrix matrix;
    private final LongAdder users = new LongAdder();
    // Two tasks may make the same form twice, which is harmless.
    private volatile @Nullable Single single;

    public SharedMatrix(SymmetricMatrix matrix) {
        this.matrix = matrix;
    }

    /** Counts a cell that has this matrix. */
    public void addUser() {
        users.increment();
    }

    public long users() {
        return users.sum();
    }

    public boolean isShared() {
        return users() > 1;
    }

    public Single single() {
        Single known = single;
        if (known == null) {
            float[] entries = new float[order() * order() + LaneKernels.ROW_PADDING];
            known = new Single(
                    entries,
                    order(),
                    copyRows(order(), IntStream.range(0, order()).toArray(), entries));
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
