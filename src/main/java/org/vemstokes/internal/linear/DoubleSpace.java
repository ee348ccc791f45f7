package org.vemstokes.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;

/** Arrays of doubles. On several ranks, each entry of a vector that is measured is on one of them, and zero on any other. */
public final class DoubleSpace implements VectorSpace<double[]> {
    private static final int ENTRIES_PER_TASK = 2048;

    private final int size;
    private final Communicator ranks;
    private final Parallel parallel;

    /** By vector and task. */
    private final List<double[]> parts = new ArrayList<>();

    public DoubleSpace(int size, Communicator ranks, Parallel parallel) {
        this.size = size;
        this.ranks = ranks;
        this.parallel = parallel;
    }

    @Override
    public double[] vector() {
        return new double[size];
    }

    @Override
    public void setScaled(double factor, double[] x, double[] target) {
        parallel.forRanges(size, 8 * ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                target[i] = factor * x[i];
            }
        });
    }

    @Override
    public void addCombination(int count, double[] weights, List<double[]> vectors, double[] target) {
        parallel.forRanges(size, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = 0; i < count; i++) {
                Kernels.ACTIVE.addScaled(to - from, weights[i], vectors.get(i), from, target, from);
            }
        });
    }

    @Override
    public void products(int count, List<double[]> vectors, double[] x, double[] products) {
        while (parts.size() < count) {
            parts.add(new double[(size + ENTRIES_PER_TASK - 1) / ENTRIES_PER_TASK]);
        }
        parallel.forRanges(size, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = 0; i < count; i++) {
                parts.get(i)[from / ENTRIES_PER_TASK] = Kernels.ACTIVE.dot(to - from, vectors.get(i), from, x, from);
            }
        });
        Arrays.fill(products, 0);
        for (int i = 0; i < count; i++) {
            for (double part : parts.get(i)) {
                products[i] += part;
            }
        }
        ranks.sum(products);
    }

    @Override
    public double norm(double[] x) {
        return Matrices.norm(x, ranks::sum);
    }
}
