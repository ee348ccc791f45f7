package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.PerWorker;
import org.vemstokes.internal.parallel.Sweep;

/**
 * The product with A on the free unknowns, in single precision. Each chunk of cells is a few batches: cells with a closed form go through
 * vector lanes together, a shared matrix stays in the cache, and any other cell uses its own operator.
 */
final class Stiffness {
    private static final int BATCH = LaneKernels.BATCH;

    /** Storage for one worker. */
    private static final class Scratch {
        private final Map<QuadraticForm, float[]> lanes = new HashMap<>();
        private final int[] starts;
        private final float[] weights;
        private final float[] sums;
        private final double[] values;
        private final double[] product;

        Scratch(int order) {
            this.starts = new int[order];
            this.weights = new float[order];
            this.sums = new float[order + LaneKernels.ROW_PADDING];
            this.values = new double[order];
            this.product = new double[order];
        }
    }

    private sealed interface Batch {
        void addProduct(float[] x, float[] y, Scratch scratch);
    }

    /** The parameters are laid out in lanes. */
    private record Lanes(QuadraticForm form, float[] parameters, Picks inputs) implements Batch {
        @Override
        public void addProduct(float[] x, float[] y, Scratch scratch) {
            float[] work = scratch.lanes.computeIfAbsent(form, QuadraticForm::laneWork);
            System.arraycopy(parameters, 0, work, 0, parameters.length);
            Arrays.fill(work, parameters.length, parameters.length + form.inputs() * BATCH, 0);
            inputs.gather(x, work);
            form.multiplyLanes(work);
            inputs.addTo(work, y);
        }
    }

    /** Cell after cell, the free rows and their unknowns. */
    private record Rows(SymmetricOperator[] operators, double[] factors, int[] ends, char[] rows, int[] unknowns)
            implements Batch {
        @Override
        public void addProduct(float[] x, float[] y, Scratch scratch) {
            for (int c = 0, from = 0; c < ends.length; from = ends[c++]) {
                if (operators[c] instanceof SharedMatrix shared && shared.isShared()) {
                    addShared(shared.single(), factors[c], from, ends[c], x, y, scratch);
                } else {
                    addOwn(c, from, x, y, scratch);
                }
            }
        }

        private void addShared(
                SharedMatrix.Single matrix, double factor, int from, int to, float[] x, float[] y, Scratch scratch) {
            for (int i = from; i < to; i++) {
                scratch.starts[i - from] = rows[i] * matrix.width();
                scratch.weights[i - from] = x[unknowns[i]];
            }
            LaneKernels.ACTIVE.combineRows(
                    to - from, scratch.starts, scratch.weights, matrix.entries(), matrix.width(), scratch.sums);
            float scale = (float) (factor * matrix.unit());
            for (int i = from; i < to; i++) {
                y[unknowns[i]] += scale * scratch.sums[rows[i]];
            }
        }

        private void addOwn(int c, int from, float[] x, float[] y, Scratch scratch) {
            Arrays.fill(scratch.values, 0, operators[c].order(), 0);
            Arrays.fill(scratch.product, 0, operators[c].order(), 0);
            for (int i = from; i < ends[c]; i++) {
                scratch.values[rows[i]] = x[unknowns[i]];
            }
            operators[c].addProduct(scratch.values, scratch.product);
            for (int i = from; i < ends[c]; i++) {
                y[unknowns[i]] += (float) (factors[c] * scratch.product[rows[i]]);
            }
        }
    }

    private final FreeUnknowns free;
    private final Sweep sweep;
    private final Batch[][] chunks;

    Stiffness(FreeUnknowns free, Parallel parallel) {
        this.free = free;
        this.sweep = free.system.sweep();
        int chunk = sweep.chunk();
        this.chunks = parallel.fill(
                new Batch[(free.cells.length + chunk - 1) / chunk][],
                index -> batches(Arrays.copyOfRange(
                        free.cells, index * chunk, Math.min(free.cells.length, (index + 1) * chunk))));
    }

    private Batch[] batches(int[] cells) {
        List<Batch> batches = new ArrayList<>();
        for (CellBatch batch : CellBatch.of(free, cells)) {
            batches.add(lanes(batch));
        }
        int[] others = Arrays.stream(cells)
                .filter(cell -> !(free.operator(cell) instanceof SymmetricOperator.InLanes))
                .toArray();
        if (others.length > 0) {
            batches.add(rows(others));
        }
        return batches.toArray(new Batch[0]);
    }

    private Lanes lanes(CellBatch batch) {
        QuadraticForm form = batch.form();
        float[] parameters = new float[form.parameters() * BATCH];
        batch.writeParameters(free, parameters);
        int[] unknowns = new int[form.inputs() * BATCH];
        Arrays.fill(unknowns, FreeUnknowns.NONE);
        int[] numbers = new int[form.inputs()];
        for (int lane = 0; lane < batch.cells().length; lane++) {
            SymmetricOperator.InLanes operator = CellBatch.operator(free, batch.cells()[lane]);
            for (int row = free.ofCell(batch.cells()[lane], numbers) - 1; row >= 0; row--) {
                unknowns[operator.input(row) * BATCH + lane] = numbers[row];
            }
        }
        return new Lanes(form, parameters, new Picks(unknowns, BATCH, parameters.length));
    }

    private Rows rows(int[] cells) {
        SymmetricOperator[] operators = new SymmetricOperator[cells.length];
        double[] factors = new double[cells.length];
        int[] ends = new int[cells.length];
        int[] numbers = new int[free.system.largestOrder()];
        char[] rows = new char[cells.length * numbers.length];
        int[] unknowns = new int[rows.length];
        int count = 0;
        for (int c = 0; c < cells.length; c++) {
            operators[c] = free.operator(cells[c]);
            factors[c] = free.factor(cells[c]);
            for (int row = 0, order = free.ofCell(cells[c], numbers); row < order; row++) {
                if (numbers[row] != FreeUnknowns.NONE) {
                    rows[count] = (char) row;
                    unknowns[count++] = numbers[row];
                }
            }
            ends[c] = count;
        }
        return new Rows(operators, factors, ends, Arrays.copyOf(rows, count), Arrays.copyOf(unknowns, count));
    }

    /** The product, for one caller at a time. */
    LinearMap<float[]> product(FloatSpace space) {
        PerWorker<Scratch> scratch = new PerWorker<>(space.parallel, () -> new Scratch(free.system.largestOrder()));
        return (x, y) -> {
            space.clear(y);
            sweep.run(space.parallel, (worker, from, to) -> {
                for (Batch batch : chunks[from / sweep.chunk()]) {
                    batch.addProduct(x, y, scratch.get(worker));
                }
            });
        };
    }
}
