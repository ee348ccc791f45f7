package org.vemstokes.internal.solve.nonlinear;

import java.util.function.DoubleSupplier;
import org.vemstokes.internal.assembly.LostDigits;

/** Adds up what rounding does to a run's steps, against the run's top speed: a flow may well die away. */
final class RoundingWatch {
    /** A step that loses less than this share would need millions like it to matter. */
    private static final double NEGLIGIBLE = 1e-12;

    private double topSpeed;
    private double error;
    private double largestError;
    private boolean atRest = true;

    /** @param memory gives the share of the last step's flow, and so of its error, that lives on in this one */
    void observe(LostDigits step, double speed, DoubleSupplier memory) {
        topSpeed = Math.max(topSpeed, speed);
        if (speed > 0) {
            atRest &= step.atRest();
            double kept = step.share() < NEGLIGIBLE ? 1 : memory.getAsDouble();
            error = (kept < 1 ? kept : 1) * error + Math.min(1, step.share()) * speed;
            largestError = Math.max(largestError, error);
        }
    }

    double topSpeed() {
        return topSpeed;
    }

    LostDigits digits() {
        return new LostDigits(topSpeed == 0 ? 0 : largestError / topSpeed, atRest);
    }
}
