package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Diagonal blocks of {@code (U^T U)^-1 = W^T W}, where {@code W = U^-T} is lower triangular. W is computed a batch
 * of columns at a time, and what lies below a batch's own rows is kept in the scratch under U's diagonal.
 */
public final class InverseBlocks {
    /** Narrower batches would spend their time on reading U. */
    private static final int BATCH = 128;

    private InverseBlocks() {}

    /** Gives {@code use} the upper triangle of each block j, which spans {@code starts[j]} to {@code starts[j + 1]}. */
    public static void forEach(double[][] u, int[] starts, Parallel parallel, ObjIntConsumer<double[][]> use) {
        int order = starts[starts.length - 1];
        IntList firstBlocks = new IntList();
        firstBlocks.add(0);
        for (int j = 1; j < starts.length; j++) {
            if (j == starts.length - 1 || starts[j] - starts[firstBlocks.get(firstBlocks.size() - 1)] >= BATCH) {
                firstBlocks.add(j);
            }
        }
        parallel.forEach(firstBlocks.size() - 1, batch -> {
            int from = starts[firstBlocks.get(batch)];
            int to = starts[firstBlocks.get(batch + 1)];
            double[][] head = inverseTransposed(new Block(u, from, from), to - from);
            Block tail = new Block(u, to, from);
            for (int i = to; i < order; i++) {
                Arrays.fill(u[i], from, to, 0);
            }
            for (int left = 0; left < to - from; left += BATCH) {
                int rest = to - from - left;
                Product.transposed(
                                order - to,
                                Math.min(BATCH, rest),
                                rest,
                                -1,
                                new Block(u, from + left, to),
                                new Block(head, left, left),
                                tail.shifted(0, left))
                        .run();
            }
            Triangular.solveTransposed(new Block(u, to, to), order - to, tail, to - from);
            for (int j = firstBlocks.get(batch); j < firstBlocks.get(batch + 1); j++) {
                int first = starts[j] - from;
                int size = starts[j + 1] - starts[j];
                double[][] block = Matrices.zeros(size, size);
                addGramOfLower(new Block(head, first, first), to - starts[j], block);
                addGram(tail.shifted(0, first), order - to, size, block);
                use.accept(block, j);
            }
        });
    }

    private static double[][] inverseTransposed(Block u, int order) {
        double[][] w = Matrices.zeros(order, order);
        for (int i = 0; i < order; i++) {
            w[i][i] = 1;
        }
        for (int from = 0; from < order; from += BATCH) {
            Triangular.solveTransposed(
                    u.shifted(from, from), order - from, new Block(w, from, from), Math.min(BATCH, order - from));
        }
        return w;
    }

    private static void addGramOfLower(Block columns, int height, double[][] target) {
        for (int top = 0; top < height; top += BATCH) {
            int rows = Math.min(BATCH, height - top);
            addGram(columns.shifted(top, 0), rows, Math.min(target.length, top + rows), target);
        }
    }

    private static void addGram(Block columns, int height, int width, double[][] target) {
        Product.symmetric(width, height, 1, columns, columns, Block.of(target)).run();
    }
}
