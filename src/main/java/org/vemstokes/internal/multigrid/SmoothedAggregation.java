package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;

/** Algebraic multigrid for a symmetric positive matrix, from the motions that cost it no energy. A cycle is a symmetric W. */
final class SmoothedAggregation {
    /** A level of at most this many unknowns is factored. */
    private static final int LARGEST_FACTORED = 250;

    /** The part of the spectrum that the smoother damps, as the ratio of its ends. */
    private static final double RANGE = 8;

    /** What follows a level. */
    private sealed interface Below {}

    private record Nothing() implements Below {}

    private record Factored(SmallFactor factor) implements Below {}

    private record Coarser(BlockMatrix prolongation, Restriction restriction, SmoothedAggregation level)
            implements Below {}

    private final BlockMatrix matrix;
    private final BlockMatrix inverseDiagonal;
    private final double top;
    private final Below below;

    /**
     * Builds all levels. It overwrites the modes.
     *
     * @param modes by unknown, its value in each of 1 or 6 motions
     * @param strong see {@link Aggregates#of}
     */
    SmoothedAggregation(BlockMatrix matrix, double[] modes, double strong, Parallel parallel) {
        this.matrix = matrix;
        this.inverseDiagonal = BlockMatrix.of(
                matrix.rows, matrix.rows, matrix.height, matrix.height, () -> this::invertDiagonal, parallel);
        if (order() <= LARGEST_FACTORED) {
            this.top = 1;
            this.below = new Factored(new SmallFactor(dense()));
            return;
        }
        this.top = Chebyshev.top(
                new FloatSpace(order(), parallel), order(), map(matrix, parallel), map(inverseDiagonal, parallel));
        Aggregates aggregates = Aggregates.of(matrix, strong, parallel);
        if (aggregates.count() == 0) {
            this.below = new Nothing();
            return;
        }
        int motions = modes.length / order();
        double[] coarseModes = orthonormalise(aggregates, modes, motions, parallel);
        BlockMatrix prolongation = smoothed(tentative(aggregates, modes, motions, parallel), parallel);
        BlockMatrix coarse = prolongation.transposed(parallel).times(matrix.times(prolongation, parallel), parallel);
        this.below = new Coarser(
                prolongation,
                new Restriction(prolongation, parallel),
                new SmoothedAggregation(coarse, coarseModes, strong / 2, parallel));
    }

    int order() {
        return matrix.rows * matrix.height;
    }

    int levels() {
        return below instanceof Coarser coarser ? 1 + coarser.level.levels() : 1;
    }

    private static LinearMap<float[]> map(BlockMatrix matrix, Parallel parallel) {
        return (x, y) -> matrix.multiply(x, 0, y, parallel);
    }

    private void invertDiagonal(int index, BlockMatrix.Row row) {
        int size = matrix.height;
        float[] values = matrix.slab(index).values();
        int from = matrix.find(index, index);
        int at = row.at(index);
        if (size == 1) {
            row.values[at] = values[from] > 0 ? 1 / values[from] : 0;
            return;
        }
        double[][] block = Matrices.zeros(size, size);
        for (int i = 0; i < size * size; i++) {
            block[i / size][i % size] = values[from + i];
        }
        new SmallFactor(block).writeInverse(row.values, at);
    }

    private double[][] dense() {
        int size = matrix.height;
        double[][] dense = Matrices.zeros(order(), order());
        for (int row = 0; row < matrix.rows; row++) {
            BlockMatrix.Slab slab = matrix.slab(row);
            for (int i = matrix.from(row) * size * size; i < matrix.to(row) * size * size; i++) {
                dense[row * size + i / size % size][slab.columns()[i / (size * size)] * size + i % size] =
                        slab.values()[i];
            }
        }
        return dense;
    }

    /** Makes the modes orthonormal on each aggregate, and returns the modes of the next level. One that depends on the others becomes zero. */
    private double[] orthonormalise(Aggregates aggregates, double[] modes, int motions, Parallel parallel) {
        int[] keys = aggregates.of().clone();
        Arrays.setAll(keys, row -> keys[row] == Aggregates.NONE ? aggregates.count() : keys[row]);
        IntRows members = Buckets.rows(keys, aggregates.count() + 1);
        double[] coarse = new double[aggregates.count() * motions * motions];
        parallel.forRanges(aggregates.count(), 64, (from, to) -> {
            for (int aggregate = from; aggregate < to; aggregate++) {
                int[] starts = new int[members.size(aggregate) * matrix.height];
                for (int i = 0; i < starts.length; i++) {
                    starts[i] =
                            motions * (members.get(aggregate, i / matrix.height) * matrix.height + i % matrix.height);
                }
                for (int mode = 0; mode < motions; mode++) {
                    int column = aggregate * motions * motions + mode;
                    double before = product(modes, starts, mode, mode);
                    for (int other = 0; other < mode; other++) {
                        coarse[column + other * motions] = product(modes, starts, other, mode);
                        for (int start : starts) {
                            modes[start + mode] -= coarse[column + other * motions] * modes[start + other];
                        }
                    }
                    double left = product(modes, starts, mode, mode);
                    double norm = left > 1e-18 * before ? Math.sqrt(left) : 0;
                    coarse[column + mode * motions] = norm;
                    for (int start : starts) {
                        modes[start + mode] = norm == 0 ? 0 : modes[start + mode] / norm;
                    }
                }
            }
        });
        return coarse;
    }

    private static double product(double[] modes, int[] starts, int one, int other) {
        double sum = 0;
        for (int start : starts) {
            sum += modes[start + one] * modes[start + other];
        }
        return sum;
    }

    private BlockMatrix tentative(Aggregates aggregates, double[] modes, int motions, Parallel parallel) {
        int block = matrix.height * motions;
        return BlockMatrix.of(
                matrix.rows,
                aggregates.count(),
                matrix.height,
                motions,
                () -> (index, row) -> {
                    if (aggregates.of()[index] != Aggregates.NONE) {
                        int at = row.at(aggregates.of()[index]);
                        for (int i = 0; i < block; i++) {
                            row.values[at + i] = (float) modes[index * block + i];
                        }
                    }
                },
                parallel);
    }

    /** One step of damped Jacobi on each column. */
    private BlockMatrix smoothed(BlockMatrix tentative, Parallel parallel) {
        int size = matrix.height;
        float damping = (float) (1.5 / top);
        return BlockMatrix.of(
                matrix.rows,
                tentative.columns,
                size,
                tentative.width,
                () -> {
                    float[] block = new float[size * size];
                    return (index, row) -> {
                        BlockMatrix.Slab slab = matrix.slab(index);
                        float[] inverse = inverseDiagonal.slab(index).values();
                        int first = inverseDiagonal.from(index) * size * size;
                        for (int i = matrix.from(index); i < matrix.to(index); i++) {
                            multiply(size, -damping, inverse, first, slab.values(), i * size * size, block);
                            for (int d = 0; d < size && slab.columns()[i] == index; d++) {
                                block[d * size + d]++;
                            }
                            tentative.addRow(slab.columns()[i], block, 0, size, row);
                        }
                    };
                },
                parallel);
    }

    private static void multiply(
            int size, float factor, float[] left, int leftFrom, float[] right, int rightFrom, float[] product) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                float sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += left[leftFrom + i * size + k] * right[rightFrom + k * size + j];
                }
                product[i * size + j] = factor * sum;
            }
        }
    }

    /** Returns so many cycles from zero, with storage of their own, for one caller at a time. */
    LinearMap<float[]> cycles(int count, Parallel parallel) {
        if (below instanceof Factored factored) {
            double[] values = new double[order()];
            return (b, x) -> {
                Arrays.setAll(values, i -> b[i]);
                factored.factor.solve(values);
                for (int i = 0; i < values.length; i++) {
                    x[i] = (float) values[i];
                }
            };
        }
        FloatSpace space = new FloatSpace(order(), parallel);
        Chebyshev smoother = new Chebyshev(space, map(matrix, parallel), map(inverseDiagonal, parallel), top, RANGE);
        LinearMap<float[]> correction =
                below instanceof Coarser coarser ? correction(coarser, parallel) : (residual, x) -> {};
        return (b, x) -> {
            space.clear(x);
            for (int cycle = 0; cycle < count; cycle++) {
                smoother.smooth(cycle == 0 ? b : smoother.residual(b, x), x);
                correction.apply(smoother.residual(b, x), x);
                smoother.smooth(smoother.residual(b, x), x);
            }
        };
    }

    /** Adds the next level's answer to a residual. */
    private static LinearMap<float[]> correction(Coarser coarser, Parallel parallel) {
        LinearMap<float[]> inverse = coarser.level.cycles(2, parallel);
        float[] load = new float[FloatSpace.padded(coarser.level.order())];
        float[] values = new float[load.length];
        return (residual, x) -> {
            coarser.restriction.apply(residual, load, parallel);
            inverse.apply(load, values);
            coarser.prolongation.multiply(values, 1, x, parallel);
        };
    }
}
