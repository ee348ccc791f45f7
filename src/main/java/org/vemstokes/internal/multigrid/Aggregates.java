package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Small sets of strongly joined rows, each of which becomes one row of the next level (Vanek, Mandel and Brezina, 1996).
 *
 * @param of by row; {@link #NONE} for a row with no strong neighbour, which the smoother settles alone
 */
record Aggregates(int count, int[] of) {
    static final int NONE = -1;

    /** A neighbour is strong if its block is at least this share of the mean of the two diagonal ones. */
    static Aggregates of(BlockMatrix matrix, double strong, Parallel parallel) {
        int block = matrix.height * matrix.width;
        float[] diagonal = new float[matrix.rows];
        parallel.forRanges(matrix.rows, 2048, (from, to) -> {
            for (int row = from; row < to; row++) {
                diagonal[row] = size(matrix.slab(row).values(), matrix.find(row, row), block);
            }
        });
        BlockMatrix links = BlockMatrix.of(
                matrix.rows,
                matrix.rows,
                1,
                1,
                () -> (index, row) -> {
                    BlockMatrix.Slab slab = matrix.slab(index);
                    for (int i = matrix.from(index); i < matrix.to(index); i++) {
                        int other = slab.columns()[i];
                        double strength = size(slab.values(), i * block, block)
                                / Math.sqrt((double) diagonal[index] * diagonal[other]);
                        if (other != index && strength > strong) {
                            int at = row.at(other);
                            row.values[at] = (float) strength;
                        }
                    }
                },
                parallel);
        int[] seeded = new int[matrix.rows];
        Arrays.fill(seeded, NONE);
        int count = 0;
        for (int row = 0; row < seeded.length; row++) {
            count += seeded[row] == NONE && seed(links, row, seeded, count) ? 1 : 0;
        }
        int[] all = new int[seeded.length];
        parallel.forRanges(all.length, 2048, (from, to) -> {
            for (int row = from; row < to; row++) {
                all[row] = seeded[row] == NONE ? nearest(links, row, seeded) : seeded[row];
            }
        });
        return new Aggregates(count, all);
    }

    private static float size(float[] values, int from, int block) {
        double squares = 0;
        for (int i = from; i < from + block; i++) {
            squares += (double) values[i] * values[i];
        }
        return (float) Math.sqrt(squares);
    }

    /** Makes an aggregate of a row and its neighbours, if none of them has one. */
    private static boolean seed(BlockMatrix links, int row, int[] aggregates, int number) {
        int[] neighbours = links.slab(row).columns();
        int from = links.from(row);
        int to = links.to(row);
        for (int i = from; i < to; i++) {
            if (aggregates[neighbours[i]] != NONE) {
                return false;
            }
        }
        for (int i = from; i < to; i++) {
            aggregates[neighbours[i]] = number;
            aggregates[row] = number;
        }
        return from < to;
    }

    private static int nearest(BlockMatrix links, int row, int[] aggregates) {
        BlockMatrix.Slab slab = links.slab(row);
        int best = NONE;
        float strongest = 0;
        for (int i = links.from(row); i < links.to(row); i++) {
            if (aggregates[slab.columns()[i]] != NONE && slab.values()[i] > strongest) {
                best = aggregates[slab.columns()[i]];
                strongest = slab.values()[i];
            }
        }
        return best;
    }
}
