package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntList;

/**
 * A quadratic form as straight-line code. Each step sets a variable to a sum of earlier variables, each times a parameter or a
 * constant. Some variables are measures, each with a dual, and the form is the sum of their products. Its matrix is applied by
 * running the steps, and then their transposes backwards. So a form is written once, and serves one vector, whole matrices, and lanes.
 *
 * <p>All live in one array of slots: the parameters, the inputs, and then constants and variables as they were made.
 */
public final class QuadraticForm {
    private final int parameters;
    private final int inputs;
    private final double[] constants;
    private final int[] steps;

    /** Where each step starts, up to the last that leads to a measure. */
    private final int[] starts;

    private final int[] measures;
    private final int[] duals;
    private final int[] laneCode;
    private final int[] laneOutputs;
    private final int laneSlots;

    private QuadraticForm(Builder builder) {
        this.parameters = builder.parameters;
        this.inputs = builder.inputs;
        this.constants = new double[builder.slots];
        builder.constants.forEach((value, slot) -> constants[slot] = value);
        this.steps = builder.steps.toArray();
        this.measures = builder.measures.toArray();
        this.duals = builder.duals.toArray();
        int last = Arrays.stream(measures).max().orElseThrow();
        this.starts = IntStream.iterate(
                        0, at -> at < steps.length && steps[at] <= last, at -> at + 2 + 2 * steps[at + 1])
                .toArray();
        int[] adjoints = builder.transpose(starts);
        this.laneCode = builder.steps.toArray();
        for (int at = 0; at < laneCode.length; at += 2 + 2 * laneCode[at + 1]) {
            for (int i = at; i < at + 2 + 2 * laneCode[at + 1]; i++) {
                laneCode[i] *= i == at + 1 ? 1 : LaneKernels.BATCH;
            }
        }
        this.laneOutputs = Arrays.copyOfRange(adjoints, parameters, parameters + inputs);
        this.laneSlots = builder.slots;
    }

    public int parameters() {
        return parameters;
    }

    /** They follow the parameters. */
    public int inputs() {
        return inputs;
    }

    public int slots() {
        return constants.length;
    }

    public int measureCount() {
        return measures.length;
    }

    /** Lays out the constants and parameters from a place on, with zero inputs. */
    public void prepare(double[] values, double[] work, int from) {
        System.arraycopy(constants, 0, work, from, constants.length);
        System.arraycopy(values, 0, work, from, parameters);
    }

    /** Sets all variables from the inputs. */
    public void forward(double[] work, int from) {
        for (int at = 0; at < steps.length; ) {
            int target = steps[at];
            int end = at + 2 + 2 * steps[at + 1];
            double sum = 0;
            for (at += 2; at < end; at += 2) {
                sum += work[from + steps[at]] * work[from + steps[at + 1]];
            }
            work[from + target] = sum;
        }
    }

    /** The part of the form's value that a range of the measures holds, after {@link #forward}. */
    public double value(double[] work, int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += work[measures[i]] * work[duals[i]];
        }
        return sum;
    }

    /** Makes the duals the forces on the measures. The forces on all slots follow the slots. */
    public void loadMeasures(double[] work, int from) {
        int forces = from + slots();
        Arrays.fill(work, forces, forces + slots(), 0);
        for (int i = 0; i < measures.length; i++) {
            work[forces + measures[i]] += work[from + duals[i]];
        }
    }

    /** Hands the forces on the variables down to the inputs. */
    public void backward(double[] work, int from) {
        int forces = from + slots();
        for (int step = starts.length - 1; step >= 0; step--) {
            int at = starts[step];
            double force = work[forces + steps[at]];
            for (int term = at + 2, end = term + 2 * steps[at + 1]; term < end; term += 2) {
                work[forces + steps[term + 1]] += work[from + steps[term]] * force;
            }
        }
    }

    /**
     * Runs the steps on rows, and returns those of the measures and those of the duals. The matrix is the first, transposed, times the second.
     *
     * @param rows by slot, with the inputs' set, and padded to {@link LaneKernels#WIDE_PADDING}
     */
    public double[][][] onRows(double[] values, double[][] rows, int width) {
        double[] numbers = constants.clone();
        System.arraycopy(values, 0, numbers, 0, parameters);
        for (int at = 0; at < steps.length; at += 2 + 2 * steps[at + 1]) {
            LaneKernels.ACTIVE.sumRows(steps, at, numbers, rows, width);
        }
        double[][][] sides = new double[2][measures.length][];
        for (int i = 0; i < measures.length; i++) {
            sides[0][i] = rows[measures[i]];
            sides[1][i] = rows[duals[i]];
        }
        return sides;
    }

    /** Storage for {@link #multiplyLanes}, in which slot s of lane l is at {@code s * BATCH + l}. */
    public float[] laneWork() {
        float[] work = new float[laneSlots * LaneKernels.BATCH];
        for (int slot = 0; slot < constants.length; slot++) {
            Arrays.fill(work, slot * LaneKernels.BATCH, (slot + 1) * LaneKernels.BATCH, (float) constants[slot]);
        }
        return work;
    }

    /** Applies the matrix in every lane, once the parameters and the inputs are set. */
    public void multiplyLanes(float[] work) {
        LaneKernels.ACTIVE.run(laneCode, work);
    }

    /** The slot that then has an input's force. */
    public int laneOutput(int input) {
        return laneOutputs[input];
    }

    /** Collects the steps. */
    public static final class Builder {
        private final int parameters;
        private final int inputs;
        private final Map<Double, Integer> constants = new HashMap<>();
        private final IntList steps = new IntList();
        private final IntList measures = new IntList();
        private final IntList duals = new IntList();
        private final IntList terms = new IntList();
        private int slots;

        public Builder(int parameters, int inputs) {
            this.parameters = parameters;
            this.inputs = inputs;
            this.slots = parameters + inputs + 1;
            constants.put(1.0, slots - 1);
        }

        /** Adds a parameter times a variable to the open sum. */
        public Builder plusProduct(int parameter, int variable) {
            terms.add(parameter);
            terms.add(variable);
            return this;
        }

        public Builder plus(double constant, int variable) {
            return plusProduct(constants.computeIfAbsent(constant, fresh -> slots++), variable);
        }

        /** Closes the sum, and returns its variable. */
        public int sum() {
            steps.add(slots);
            steps.add(terms.size() / 2);
            steps.addAll(terms.toArray());
            terms.truncate(0);
            return slots++;
        }

        /** All measures must be made before any variable that serves only the duals. */
        public void pair(int measure, int dual) {
            measures.add(measure);
            duals.add(dual);
        }

        public QuadraticForm build() {
            return new QuadraticForm(this);
        }

        /** Appends the transposed steps, each force as one sum, and returns the slot of each variable's force. */
        private int[] transpose(int[] starts) {
            IntList[] uses = new IntList[slots];
            Arrays.setAll(uses, slot -> new IntList());
            for (int i = 0; i < measures.size(); i++) {
                uses[measures.get(i)].addAll(new int[] {parameters + inputs, duals.get(i)});
            }
            int[] forces = new int[slots];
            for (int step = starts.length - 1; step >= 0; step--) {
                int at = starts[step];
                int force = gathered(uses[steps.get(at)]);
                for (int term = at + 2; term < at + 2 + 2 * steps.get(at + 1); term += 2) {
                    uses[steps.get(term + 1)].addAll(new int[] {steps.get(term), force});
                }
            }
            for (int input = parameters; input < parameters + inputs; input++) {
                forces[input] = gathered(uses[input]);
            }
            return forces;
        }

        private int gathered(IntList products) {
            if (products.size() == 2 && products.get(0) == parameters + inputs) {
                return products.get(1);
            }
            terms.addAll(products.toArray());
            return sum();
        }
    }
}
