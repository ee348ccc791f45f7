package org.vemstokes.internal.saddle;

import java.util.DoubleSummaryStatistics;
import org.vemstokes.internal.linear.Evidence;
import org.vemstokes.internal.linear.Measure;

/**
 * How well a flow meets its equations. The residual is held against the load that the flow itself bears, which is the whole
 * less what the pressure balances. So neither an atmosphere nor the fluid's weight can hide an error.
 *
 * @param borne the forces of the unknowns that are not given
 * @param rounding what the residual cannot get below
 * @param loadRounding the part of that which the whole load has
 * @param load the scaled norm of the whole load
 */
public record Balance(Norms error, Norms borne, Norms rounding, Norms loadRounding, double load) implements Evidence {
    @Override
    public Measure residual() {
        return new Measure(error.scaled(), reference(), rounding.scaled());
    }

    @Override
    public Measure forces() {
        return new Measure(error.forces(), borne.forces(), rounding.forces());
    }

    @Override
    public Measure velocity() {
        return new Measure(error.velocities(), borne.velocities(), rounding.velocities());
    }

    private double reference() {
        return Math.min(load, borne.scaled());
    }

    /** The scaled residual over its reference. Where that is itself rounding, as in a fluid at rest, the whole load counts. */
    public double relativeResidual() {
        double size = reference() > rounding.scaled() ? reference() : load;
        return error.scaled() == 0 ? 0 : error.scaled() / size;
    }

    /** The scaled residual over the whole load, which is the usual figure. */
    public double residualOverLoad() {
        return error.scaled() == 0 ? 0 : error.scaled() / (load > 0 ? load : borne.scaled());
    }

    /** A generous bound on the root of the energy that the remaining error has in the cells' finest modes. */
    public double noise() {
        return 100 * Math.max(error.scaled(), rounding.scaled());
    }

    /** Estimates of the share of the flow that the rounding of the load has made, in the best place and in the worst. */
    public DoubleSummaryStatistics roundedShare() {
        return loadRounding.over(borne);
    }
}
