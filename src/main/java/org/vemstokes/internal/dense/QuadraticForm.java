package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.vemstokes.internal.collections.IntList;

/**
 * A quadratic form as straight-line code. Each step sets a variable to a sum of earlier variables, each times a parameter or a
 * constant. Some variables are measures, each with a dual, and the form is the sum of their products. Its matrix is applied by
 * running the steps, and then their transposes backwards. That is done for a batch of cells at once, one in each lane.
 *
 * <p>All live in one array of slots: the parameters, the inputs, the constants, and the variables as they were made.
 */
public final class QuadraticForm {
    private static final int CONSTANTS = 12;

    private final int parameters;
    private final int inputs;
    private final double[] constants;
    private final int[] laneCode;

    private QuadraticForm(Builder builder) {
        this.parameters = builder.parameters;
        this.inputs = builder.inputs;
        this.constants = new double[CONSTANTS];
        builder.constants.forEach((value, place) -> constants[place] = value);
        int[] forward = builder.terms.toArray();
        int[] measures = builder.measures.toArray();
        int[] duals = builder.duals.toArray();
        int last = Arrays.stream(measures).max().orElseThrow();
        // The terms that lead to the measures, last first, and each with its target.
        IntList reversed = new IntList();
        for (int i = forward.length - 1, target = 0; i >= 0; i--) {
            target = Term.target(forward[i]) == Term.OPEN ? target : Term.target(forward[i]);
            if (target <= last) {
                reversed.add(Term.of(target, Term.coefficient(forward[i]), Term.variable(forward[i])));
            }
        }
        int[] backward = reversed.toArray();
        LaneCode code = new LaneCode(forward, parameters + inputs + CONSTANTS, builder.slots, parameters + inputs);
        code.transpose(backward, measures, duals, parameters, inputs);
        this.laneCode = code.compact();
    }

    public int parameters() {
        return parameters;
    }

    /** They follow the parameters. */
    public int inputs() {
        return inputs;
    }

    /** Storage for {@link #multiplyLanes}, in which slot s of lane l is at {@code s * BATCH + l}. */
    public float[] laneWork() {
        int last = Arrays.stream(laneCode).map(Term::target).max().orElseThrow();
        float[] work = new float[(last + 1) * LaneKernels.BATCH];
        for (int i = 0, at = (parameters + inputs) * LaneKernels.BATCH; i < CONSTANTS; i++, at += LaneKernels.BATCH) {
            Arrays.fill(work, at, at + LaneKernels.BATCH, (float) constants[i]);
        }
        return work;
    }

    /** Applies the matrix in every lane, once the parameters and the inputs are set. The forces replace the inputs. */
    public void multiplyLanes(float[] work) {
        LaneKernels.ACTIVE.run(laneCode, work);
    }

    /** Collects the steps. */
    public static final class Builder {
        private final int parameters;
        private final int inputs;
        private final Map<Double, Integer> constants = new HashMap<>();
        private final IntList measures = new IntList();
        private final IntList duals = new IntList();
        private final IntList terms = new IntList();
        private int slots;

        public Builder(int parameters, int inputs) {
            this.parameters = parameters;
            this.inputs = inputs;
            this.slots = parameters + inputs + CONSTANTS;
            constants.put(1.0, 0);
        }

        /** Adds a parameter times a variable to the open sum. */
        public Builder plusProduct(int parameter, int variable) {
            terms.add(Term.of(Term.OPEN, parameter, variable));
            return this;
        }

        public Builder plus(double constant, int variable) {
            return plusProduct(
                    parameters + inputs + constants.computeIfAbsent(constant, fresh -> constants.size()), variable);
        }

        /** Closes the sum, and returns its variable. */
        public int sum() {
            int last = terms.get(terms.size() - 1);
            terms.set(terms.size() - 1, Term.of(slots, Term.coefficient(last), Term.variable(last)));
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
    }
}
