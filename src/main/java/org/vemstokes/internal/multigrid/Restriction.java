package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.Sweep;

/** The product with a prolongation's transpose, which stores no second copy. Its blocks are single numbers, or six wide. */
final class Restriction {
    private final BlockMatrix matrix;
    private final Sweep sweep;

    Restriction(BlockMatrix prolongation, Parallel parallel) {
        this.matrix = prolongation;
        this.sweep = new Sweep(
                matrix.slabCount(),
                1,
                matrix.columns,
                index -> matrix.slab(matrix.firstRow(index)).columns(),
                parallel);
    }

    void apply(float[] x, float[] y, Parallel parallel) {
        Arrays.fill(y, 0, matrix.columns * matrix.width, 0);
        sweep.run(parallel, (worker, index, end) -> {
            int first = matrix.firstRow(index);
            BlockMatrix.Slab slab = matrix.slab(first);
            if (matrix.width == 1) {
                addScalars(slab, x, first, y);
            } else {
                for (int row = 0; row + 1 < slab.starts().length; row++) {
                    addBlocks(slab, row, x, (first + row) * matrix.height, y);
                }
            }
        });
    }

    private static void addScalars(BlockMatrix.Slab slab, float[] x, int first, float[] y) {
        int[] starts = slab.starts();
        int[] columns = slab.columns();
        float[] values = slab.values();
        for (int row = 0, i = 0; row + 1 < starts.length; row++) {
            float value = x[first + row];
            for (int end = starts[row + 1]; i != end; i++) {
                y[columns[i]] += values[i] * value;
            }
        }
    }

    private void addBlocks(BlockMatrix.Slab slab, int row, float[] x, int from, float[] y) {
        for (int i = slab.starts()[row], end = slab.starts()[row + 1]; i != end; i++) {
            matrix.addSix(x, from, slab.values(), 6 * matrix.height * i, y, 6 * slab.columns()[i]);
        }
    }
}
