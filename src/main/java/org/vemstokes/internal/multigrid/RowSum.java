package org.vemstokes.internal.multigrid;

import org.vemstokes.internal.dense.LaneKernels;

/** Storage for a weighted sum of a matrix's rows. It belongs to one worker. */
final class RowSum {
    /** Where each row starts. */
    final int[] starts;

    final float[] weights;

    private final float[] sums;

    RowSum(int order) {
        this.starts = new int[order];
        this.weights = new float[order];
        this.sums = new float[order + LaneKernels.ROW_PADDING];
    }

    /** The sum of so many rows, which holds until the next call. */
    float[] of(int count, float[] matrix, int width) {
        LaneKernels.ACTIVE.combineRows(count, starts, weights, matrix, width, sums);
        return sums;
    }
}
