package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.internal.dense.SymmetricOperator;

/** Cells with a closed form that go through vector lanes together, and the form that serves them all. */
record CellBatch(QuadraticForm form, int[] cells) {
    private static final int BATCH = LaneKernels.BATCH;

    /** The batches of those cells that have a closed form. Narrow forms come first, so that few take a wider one than they need. */
    static List<CellBatch> of(FreeUnknowns free, int[] cells) {
        long[] byWidth = new long[cells.length];
        int count = 0;
        for (int place = 0; place < cells.length; place++) {
            if (free.operator(cells[place]) instanceof SymmetricOperator.InLanes operator) {
                byWidth[count++] = (long) operator.form().inputs() << Integer.SIZE | place;
            }
        }
        Arrays.sort(byWidth, 0, count);
        List<CellBatch> batches = new ArrayList<>();
        for (int from = 0; from < count; from += BATCH) {
            int[] batch = new int[Math.min(BATCH, count - from)];
            for (int lane = 0; lane < batch.length; lane++) {
                batch[lane] = cells[(int) byWidth[from + lane]];
            }
            batches.add(new CellBatch(operator(free, batch[batch.length - 1]).form(), batch));
        }
        return batches;
    }

    static SymmetricOperator.InLanes operator(FreeUnknowns free, int cell) {
        return (SymmetricOperator.InLanes) free.operator(cell);
    }

    /** Lays the parameters out in lanes, at the start of an array. */
    void writeParameters(FreeUnknowns free, float[] target) {
        Arrays.fill(target, 0, form.parameters() * BATCH, 0);
        for (int lane = 0; lane < cells.length; lane++) {
            operator(free, cells[lane]).writeParameters(free.factor(cells[lane]), target, lane, BATCH);
        }
    }
}
