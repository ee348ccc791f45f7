package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.linear.VectorSpace;
import org.vemstokes.internal.parallel.Parallel;

/** Arrays of floats, whose padding stays zero. It serves one caller at a time, and works on the first entries of longer arrays too. */
final class FloatSpace implements VectorSpace<float[]> {
    static final int ENTRIES_PER_TASK = 8192;

    final Parallel parallel;

    private final int size;
    private final float[][] lanes;

    /** By vector and task. */
    private final List<double[]> parts = new ArrayList<>();

    FloatSpace(int entries, Parallel parallel) {
        this.size = padded(entries);
        this.parallel = parallel;
        // Far enough apart for each to have its own cache line.
        this.lanes = new float[parallel.threads()][4 * LaneKernels.PADDING];
    }

    static int padded(int entries) {
        return (entries + LaneKernels.PADDING - 1) & -LaneKernels.PADDING;
    }

    @Override
    public float[] vector() {
        return new float[size];
    }

    /** {@code y = beta y + alpha x}. */
    void combine(double alpha, float[] x, double beta, float[] y) {
        parallel.forRanges(
                size,
                ENTRIES_PER_TASK,
                (from, to) -> LaneKernels.ACTIVE.combine(from, to, (float) alpha, x, (float) beta, y));
    }

    void clear(float[] x) {
        parallel.forRanges(size, 4 * ENTRIES_PER_TASK, (from, to) -> Arrays.fill(x, from, to, 0));
    }

    @Override
    public void setScaled(double factor, float[] x, float[] target) {
        combine(factor, x, 0, target);
    }

    @Override
    public void addCombination(int count, double[] weights, List<float[]> vectors, float[] target) {
        parallel.forRanges(size, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = 0; i < count; i++) {
                LaneKernels.ACTIVE.combine(from, to, (float) weights[i], vectors.get(i), 1, target);
            }
        });
    }

    @Override
    public void products(int count, List<float[]> vectors, float[] x, double[] products) {
        int tasks = (size + ENTRIES_PER_TASK - 1) / ENTRIES_PER_TASK;
        while (parts.size() < count) {
            parts.add(new double[tasks]);
        }
        parallel.forEachWorker(tasks, (worker, task) -> {
            int from = task * ENTRIES_PER_TASK;
            for (int i = 0; i < count; i++) {
                parts.get(i)[task] = LaneKernels.ACTIVE.dot(
                        from, Math.min(size, from + ENTRIES_PER_TASK), vectors.get(i), x, lanes[worker]);
            }
        });
        for (int i = 0; i < count; i++) {
            products[i] = 0;
            for (double part : parts.get(i)) {
                products[i] += part;
            }
        }
    }

    double dot(float[] x, float[] y) {
        double[] product = new double[1];
        products(1, List.of(x), y, product);
        return product[0];
    }

    @Override
    public double norm(float[] x) {
        return Math.sqrt(dot(x, x));
    }
}
