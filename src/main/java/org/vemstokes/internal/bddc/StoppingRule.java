package org.vemstokes.internal.bddc;

import java.util.function.BiFunction;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * When the interface iteration has done enough. The scaled residual must fall by the tolerance, but any one norm is
 * blind somewhere, so three more things are checked: the plain forces, which secure the stress in stiff regions; the
 * velocity's estimated error, which secures the flow in soft ones; and the pressure's, which narrow channels magnify.
 */
final class StoppingRule {
    private static final double ROUNDING = 4e-16;
    /** How many times the tolerance the further checks allow. */
    private static final double SLACK = 10;

    private static final double PRESSURE_SLACK = 30;
    /** A constant pressure never converges relative to its own variation, so the extra effort has a limit. */
    private static final double MOST_FOR_PRESSURE = 1e-5;

    private final InterfaceSpace space;
    private final SaddleSolver.Goal goal;
    private final Communicator communicator;
    private final BiFunction<double[], double[], double[]> cellPressures;
    private final double loadNorm;
    private final double[] previous;
    private double[] previousConstants = new double[0];
    private double initialNorm;
    private double initialForces;
    private double target;
    private double deepestTarget;

    /** @param cellPressures the pressures of this rank's cells, given interface values and constant pressures */
    StoppingRule(
            InterfaceSpace space,
            SaddleSolver.Goal goal,
            Communicator communicator,
            double loadNorm,
            BiFunction<double[], double[], double[]> cellPressures) {
        this.space = space;
        this.goal = goal;
        this.communicator = communicator;
        this.cellPressures = cellPressures;
        this.loadNorm = loadNorm;
        this.previous = space.vector();
    }

    /** Every norm here is a sum over the ranks, so all decide alike. */
    boolean isMet(int iteration, double[] x, double[] constants, double[] residual, double[] z) {
        double norm = Math.sqrt(space.dot(residual, residual));
        double reduction = goal.reduction();
        if (iteration == 0) {
            initialNorm = norm;
            initialForces = space.unscaledNorm(residual, true);
            // Condensing can magnify a load many times, above all one on stiff cells. Then the interface's counts.
            double ofLoad =
                    reduction >= 1 ? 0 : Math.min(reduction * loadNorm, SaddleSolver.Goal.SLACK * goal.residual());
            target = Math.min(Math.max(goal.residual(), ofLoad), reduction * norm);
            deepestTarget = MOST_FOR_PRESSURE * target;
        } else {
            goal.progress().accept(norm / initialNorm);
        }
        boolean met = norm <= ROUNDING * loadNorm
                || (norm <= target && passesFurtherChecks(iteration, norm, x, constants, residual, z));
        space.copy(x, previous);
        previousConstants = constants.clone();
        return met;
    }

    private boolean passesFurtherChecks(
            int iteration, double norm, double[] x, double[] constants, double[] residual, double[] z) {
        if (goal.reduction() >= 1) {
            return true;
        }
        double allowed = SLACK * goal.reduction();
        return space.unscaledNorm(residual, true) <= allowed * initialForces
                && space.unscaledNorm(z, false) <= allowed * space.unscaledNorm(x, false)
                && (norm <= deepestTarget || isPressureSettled(iteration, norm, x, constants));
    }

    /** The error is the sum of all later steps, each smaller than the last by the mean rate of convergence. */
    private boolean isPressureSettled(int iteration, double norm, double[] x, double[] constants) {
        double[] change = cellPressures.apply(previous, previousConstants);
        double[] pressures = cellPressures.apply(x, constants);
        for (int i = 0; i < change.length; i++) {
            change[i] -= pressures[i];
        }
        double rate = StrictMath.pow(norm / initialNorm, 1.0 / iteration);
        double error = deviation(change) * rate / (1 - rate);
        double allowed = PRESSURE_SLACK * goal.reduction() * deviation(pressures);
        if (error <= allowed) {
            return true;
        }
        // The check costs about an iteration, so the next one waits until it can succeed.
        target = Math.max(deepestTarget, norm * allowed / error);
        return false;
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
