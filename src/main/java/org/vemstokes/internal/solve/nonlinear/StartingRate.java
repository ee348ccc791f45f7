package org.vemstokes.internal.solve.nonlinear;

import java.util.Objects;
import java.util.OptionalDouble;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/**
 * Searches for the shear rate whose viscosity gives a Newtonian flow of about that rate, beginning with 1. Newton's method
 * gains only a constant factor a step from far away, so without this its work would depend on the units.
 */
final class StartingRate {
    /** Newton's method is quick to mend a viscosity that is wrong by this factor. */
    private static final double NEAR = Math.log(100);

    private static final int MOST_TRIALS = 6;

    /** The logarithms of the rates that are searched. */
    private static final double WIDEST = 200;

    private static final double STEP = 0.25;

    private final FlowData data;
    private int trials;

    // All as logarithms: the rate being tried, and the viscosity and the flow's rate of the trial before.
    private double rate;
    private double lastViscosity;
    private double lastFound;

    StartingRate(FlowData data) {
        this.data = data;
    }

    /** Given the rate of the last trial's flow, returns the rate to try next, unless that flow will do. */
    OptionalDouble after(double typicalRate) {
        if (!data.terms().isShearDependent() || data.terms().varying().isEmpty() || typicalRate == 0) {
            return OptionalDouble.empty();
        }
        double found = Math.log(typicalRate);
        double viscosity = viscosity(rate);
        if (++trials == MOST_TRIALS || Math.abs(viscosity(found) - viscosity) <= NEAR) {
            return OptionalDouble.empty();
        }
        // The flow goes as a power of the viscosity: -1 if forces drive it, and 0 if walls do.
        double secant = (found - lastFound) / (viscosity - lastViscosity);
        double power = trials == 1 || Double.isNaN(secant) ? -1 : Math.max(-1, Math.min(0, secant));
        double direction = power * (viscosity(found) - viscosity) > 0 ? STEP : -STEP;
        double next = found;
        while (Math.abs(next) < WIDEST && direction * (found + power * (viscosity(next) - viscosity) - next) > 0) {
            next += direction;
        }
        lastViscosity = viscosity;
        lastFound = found;
        rate = next;
        return OptionalDouble.of(Math.exp(rate));
    }

    private double viscosity(double logRate) {
        int cell = data.terms().varying().nextSetBit(0);
        ViscosityLaw law = Objects.requireNonNull(data.terms().law());
        Vector3 at = data.mesh().cellCentroid(cell);
        return Math.log(law.rheology().viscosity(Math.exp(logRate), at.x(), at.y(), at.z()));
    }
}
