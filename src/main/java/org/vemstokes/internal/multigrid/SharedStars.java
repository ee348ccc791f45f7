package org.vemstokes.internal.multigrid;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.parallel.Parallel;

/** One inverse for each class of congruent stars. Lattices and scans have few classes, however many vertices. */
final class SharedStars {
    /** Stars are taken to repeat if the cells' matrices do, this many times on average. */
    private static final int REPEATS = 20;

    /** A whole inverse takes four times the memory of a rounded factor, so large stars are not risked. */
    static final int LARGEST = 100;

    /** Stars one after another: their inverses, and their unknowns. */
    record Batch(float[][] inverses, int[] ends, int[] unknowns) {
        void addSolutions(float[] residual, float[] z, RowSum sum) {
            for (int star = 0, from = 0; star < ends.length; from = ends[star++]) {
                int order = ends[star] - from;
                for (int i = 0; i != order; i++) {
                    sum.starts[i] = i * order;
                    sum.weights[i] = residual[unknowns[from + i]];
                }
                float[] values = sum.of(order, inverses[star], order);
                for (int i = 0; i != order; i++) {
                    z[unknowns[from + i]] += values[i];
                }
            }
        }
    }

    private final FreeUnknowns free;
    private final IntRows cellsAt;
    private final boolean repeats;
    private final Map<FloatBuffer, float[]> known = new ConcurrentHashMap<>();

    SharedStars(FreeUnknowns free, IntRows cellsAt, Parallel parallel) {
        this.free = free;
        this.cellsAt = cellsAt;
        double[] sums = parallel.sum(free.cells.length, 4096, 2, (cell, counts) -> {
            if (free.operator(cell) instanceof SharedMatrix matrix) {
                counts[0]++;
                counts[1] += 1.0 / matrix.users();
            }
        });
        this.repeats = sums[0] > REPEATS * sums[1];
    }

    static RowSum scratch() {
        return new RowSum(LARGEST);
    }

    /** Whether a vertex's star of this order should share its inverse. */
    boolean suit(int vertex, int order) {
        boolean suit = repeats && order <= LARGEST;
        for (int i = cellsAt.from(vertex); i < cellsAt.to(vertex) && suit; i++) {
            int cell = cellsAt.items()[i];
            suit = free.operator(cell) instanceof SharedMatrix
                    && free.factor(cell) == free.factor(cellsAt.get(vertex, 0));
        }
        return suit;
    }

    /** The inverse of a packed lower triangle, by whole rows and padded. Whichever task comes first gets the same bits. */
    float[] inverse(int order, float[] triangle) {
        int size = order * (order + 1) / 2;
        float[] inverse = known.get(FloatBuffer.wrap(triangle, 0, size));
        return inverse != null
                ? inverse
                : known.computeIfAbsent(
                        FloatBuffer.wrap(Arrays.copyOf(triangle, size)), key -> invert(order, triangle));
    }

    private static float[] invert(int order, float[] triangle) {
        double[][] lower = Matrices.zeros(order, order);
        for (int i = 0, at = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j] = triangle[at++];
            }
            // As in the lanes, rounding must not take a pivot away.
            lower[i][i] *= 1 + LaneKernels.LEAST_PIVOT;
        }
        float[] inverse = new float[order * order + LaneKernels.ROW_PADDING];
        new SmallFactor(lower).writeInverse(inverse, 0);
        return inverse;
    }
}
