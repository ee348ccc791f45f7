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

/**
 * The product with A on the free unknowns, in single precision. Each chunk of cells is a few batches: cells with a closed form go through
 * vector lanes together, a shared matrix stays in the cache, and any other cell uses its own operator.
 */
final class Stiffness {
    private static final int BATCH = LaneKernels.BATCH;

    /** Storage for one worker. */
    private static final class Scratch {
        private final Map<QuadraticForm, float[]> lanes = new HashMap<>();
        private final RowSum sum;
        private final double[] values;
        private final double[] product;

        Scratch(int order) {
            this.sum = new RowSum(order);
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

    /**
     * Cell after cell, the free rows and their unknowns. Those that follow one another in threes, as a node's do, are listed once.
     *
     * @param ends for each cell, where its threes end, and then its single ones
     */
    private record Rows(
            SymmetricOperator[] operators,
            boolean[] repeated,
            double[] factors,
            int[] ends,
            char[] rows,
            int[] unknowns)
            implements Batch {
        @Override
        public void addProduct(float[] x, float[] y, Scratch scratch) {
            for (int c = 0, from = 0; c < factors.length; from = ends[2 * c++ + 1]) {
                if (operators[c] instanceof SharedMatrix shared && repeated[c]) {
                    SharedMatrix.Single matrix = shared.single();
                    int count = gather(c, from, matrix.width(), x, scratch.sum);
                    float[] forces = scratch.sum.of(count, matrix.entries(), matrix.width());
                    addTo(c, from, (float) (factors[c] * matrix.unit()), forces, y);
                } else {
                    addTo(c, from, 1, ownProduct(c, gather(c, from, 1, x, scratch.sum), scratch), y);
                }
            }
        }

        /** Lists a cell's free rows, times a width, with their values, and returns how many they are. */
        private int gather(int c, int from, int width, float[] x, RowSum sum) {
            int[] starts = sum.starts;
            float[] weights = sum.weights;
            int count = 0;
            for (int i = from, end = ends[2 * c]; i != end; i++, count += 3) {
                int start = rows[i] * width;
                int unknown = unknowns[i];
                starts[count] = start;
                starts[count + 1] = start + width;
                starts[count + 2] = start + 2 * width;
                weights[count] = x[unknown];
                weights[count + 1] = x[unknown + 1];
                weights[count + 2] = x[unknown + 2];
            }
            for (int i = ends[2 * c], end = ends[2 * c + 1]; i != end; i++) {
                starts[count] = rows[i] * width;
                weights[count++] = x[unknowns[i]];
            }
            return count;
        }

        private void addTo(int c, int from, float scale, float[] forces, float[] y) {
            for (int i = from, end = ends[2 * c]; i != end; i++) {
                int row = rows[i];
                int unknown = unknowns[i];
                y[unknown] += scale * forces[row];
                y[unknown + 1] += scale * forces[row + 1];
                y[unknown + 2] += scale * forces[row + 2];
            }
            for (int i = ends[2 * c], end = ends[2 * c + 1]; i != end; i++) {
                y[unknowns[i]] += scale * forces[rows[i]];
            }
        }

        private float[] ownProduct(int c, int count, Scratch scratch) {
            int order = operators[c].order();
            Arrays.fill(scratch.values, 0, order, 0);
            Arrays.fill(scratch.product, 0, order, 0);
            for (int i = 0; i < count; i++) {
                scratch.values[scratch.sum.starts[i]] = scratch.sum.weights[i];
            }
            operators[c].addProduct(scratch.values, scratch.product);
            for (int row = 0; row < order; row++) {
                scratch.sum.weights[row] = (float) (factors[c] * scratch.product[row]);
            }
            return scratch.sum.weights;
        }
    }

    private final FreeUnknowns free;
    private final Batch[][] chunks;
    private final WindowSum sum;

    Stiffness(FreeUnknowns free, Parallel parallel) {
        this.free = free;
        this.chunks = new Batch[free.chunkStarts.length - 1][];
        Window[] windows = new Window[chunks.length];
        PerWorker<Window.Places> finders = new PerWorker<>(parallel, () -> new Window.Places(free));
        parallel.forEachWorker(chunks.length, (worker, index) -> {
            Window.Places places = finders.get(worker);
            int[] cells = free.cellsOf(index);
            places.begin(free.chunkStarts[index], free.chunkStarts[index + 1]);
            for (int cell : cells) {
                for (int node : free.structure.cellNodes()[cell]) {
                    places.include(node);
                }
            }
            windows[index] = places.close();
            chunks[index] = batches(cells, places);
        });
        this.sum = new WindowSum(windows, parallel);
    }

    private Batch[] batches(int[] cells, Window.Places places) {
        List<Batch> batches = new ArrayList<>();
        for (CellBatch batch : CellBatch.of(free, cells)) {
            batches.add(lanes(batch, places));
        }
        int[] others = Arrays.stream(cells)
                .filter(cell -> !(free.operator(cell) instanceof SymmetricOperator.InLanes))
                .toArray();
        if (others.length > 0) {
            batches.add(rows(others, places));
        }
        return batches.toArray(new Batch[0]);
    }

    private Lanes lanes(CellBatch batch, Window.Places places) {
        QuadraticForm form = batch.form();
        float[] parameters = new float[form.parameters() * BATCH];
        batch.writeParameters(free, parameters);
        int[] unknowns = new int[form.inputs() * BATCH];
        Arrays.fill(unknowns, FreeUnknowns.NONE);
        int[] numbers = new int[form.inputs()];
        for (int lane = 0; lane < batch.cells().length; lane++) {
            SymmetricOperator.InLanes operator = CellBatch.operator(free, batch.cells()[lane]);
            for (int row = places.ofCell(batch.cells()[lane], numbers) - 1; row >= 0; row--) {
                unknowns[operator.input(row) * BATCH + lane] = numbers[row];
            }
        }
        return new Lanes(form, parameters, new Picks(unknowns, BATCH, parameters.length));
    }

    private Rows rows(int[] cells, Window.Places places) {
        SymmetricOperator[] operators = new SymmetricOperator[cells.length];
        boolean[] repeated = new boolean[cells.length];
        double[] factors = new double[cells.length];
        int[] ends = new int[2 * cells.length];
        int[] numbers = new int[free.system.largestOrder()];
        char[] rows = new char[cells.length * numbers.length];
        int[] unknowns = new int[rows.length];
        int count = 0;
        for (int c = 0; c < cells.length; c++) {
            operators[c] = free.operator(cells[c]);
            repeated[c] = operators[c] instanceof SharedMatrix shared && shared.isShared();
            factors[c] = free.factor(cells[c]);
            int order = places.ofCell(cells[c], numbers);
            for (int singles = 0; singles < 2; singles++) {
                for (int row = 0; row < order; row++) {
                    int number = numbers[row];
                    boolean three = row + 2 < order && numbers[row + 1] == number + 1 && numbers[row + 2] == number + 2;
                    if (number != FreeUnknowns.NONE && three == (singles == 0)) {
                        rows[count] = (char) row;
                        unknowns[count++] = number;
                    }
                    row += number != FreeUnknowns.NONE && three ? 2 : 0;
                }
                ends[2 * c + singles] = count;
            }
        }
        return new Rows(operators, repeated, factors, ends, Arrays.copyOf(rows, count), Arrays.copyOf(unknowns, count));
    }

    /** The product, for one caller at a time. */
    LinearMap<float[]> product(FloatSpace space) {
        PerWorker<Scratch> scratch = new PerWorker<>(space.parallel, () -> new Scratch(free.system.largestOrder()));
        return sum.of(
                (worker, chunk, x, y) -> {
                    for (Batch batch : chunks[chunk]) {
                        batch.addProduct(x, y, scratch.get(worker));
                    }
                },
                space.parallel);
    }
}
