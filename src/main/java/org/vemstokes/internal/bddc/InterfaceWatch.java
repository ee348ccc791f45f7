package org.vemstokes.internal.bddc;

import java.util.function.BiFunction;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.linear.Evidence;
import org.vemstokes.internal.linear.Measure;
import org.vemstokes.internal.linear.StoppingRule;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * Shows the interface iteration to the {@link StoppingRule}. The references are those of the first residual, from which the
 * subdomains' solves and the preconditioner have already taken all that a pressure balances.
 */
final class InterfaceWatch {
    private static final double ROUNDING = 4e-16;

    private final InterfaceSpace space;
    private final SaddleSolver.Goal goal;
    private final StoppingRule rule;
    private final Communicator communicator;
    private final BiFunction<double[], double[], double[]> cellPressures;
    private final double loadNorm;
    private final double[] previous;
    private final double[] previousConstants;
    private double initialNorm;
    private double initialForces;
    private double reference;

    /** @param cellPressures the pressures of this rank's cells, given interface values and constant pressures */
    InterfaceWatch(
            InterfaceSpace space,
            SaddleSolver.Goal goal,
            Communicator communicator,
            int subdomains,
            double loadNorm,
            BiFunction<double[], double[], double[]> cellPressures) {
        this.space = space;
        this.goal = goal;
        this.rule = new StoppingRule(goal.reduction());
        this.communicator = communicator;
        this.cellPressures = cellPressures;
        this.loadNorm = loadNorm;
        this.previous = space.vector();
        this.previousConstants = new double[subdomains];
    }

    boolean isConverged(int iteration, double[] x, double[] constants, double[] residual, double[] z) {
        double norm = Math.sqrt(space.dot(residual, residual));
        if (iteration == 0) {
            initialNorm = norm;
            initialForces = space.unscaledNorm(residual, true);
            // Condensing can magnify a load many times, above all one on stiff cells. Then the interface's counts.
            double whole = goal.residual() / goal.reduction();
            double magnified = goal.isGuarded() ? Math.min(loadNorm, StoppingRule.SLACK * whole) : 0;
            reference = Math.min(Math.max(whole, magnified), norm);
        } else {
            goal.progress().accept(norm / initialNorm);
        }
        boolean met = rule.isMet(new Evidence() {
            private final boolean guarded = goal.isGuarded() && norm > ROUNDING * loadNorm;

            @Override
            public Measure residual() {
                return new Measure(norm, reference, ROUNDING * loadNorm);
            }

            @Override
            public Measure forces() {
                return guarded ? new Measure(space.unscaledNorm(residual, true), initialForces, 0) : Measure.NONE;
            }

            @Override
            public Measure velocity() {
                return guarded
                        ? new Measure(space.unscaledNorm(z, false), space.unscaledNorm(x, false), 0)
                        : Measure.NONE;
            }

            @Override
            public Measure pressure() {
                return guarded
                        ? pressureError(x, constants, StrictMath.pow(norm / initialNorm, 1.0 / iteration))
                        : Measure.NONE;
            }
        });
        space.copy(x, previous);
        System.arraycopy(constants, 0, previousConstants, 0, constants.length);
        return met;
    }

    private Measure pressureError(double[] x, double[] constants, double rate) {
        double[] change = cellPressures.apply(previous, previousConstants);
        double[] pressures = cellPressures.apply(x, constants);
        for (int i = 0; i < change.length; i++) {
            change[i] -= pressures[i];
        }
        return new Measure(StoppingRule.errorAfter(deviation(change), rate), deviation(pressures), 0);
    }

    private double deviation(double[] values) {
        double[] mean = {0, values.length};
        for (double value : values) {
            mean[0] += value;
        }
        communicator.sum(mean);
        double squares = 0;
        for (double value : values) {
            squares += (value - mean[0] / mean[1]) * (value - mean[0] / mean[1]);
        }
        return Math.sqrt(communicator.sum(squares));
    }
}
