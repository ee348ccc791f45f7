package org.vemstokes.internal.assembly;

import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * A flow, or a residual, with the unknowns that a linear solve condenses. A term that is no part of the matrix needs them.
 *
 * @param rotations the rotation moments, cell after cell
 */
public record Iterate(SaddleVector x, double[] rotations) {
    /** Returns {@code a this + b other}. */
    public Iterate combined(double a, double b, Iterate other) {
        return new Iterate(
                new SaddleVector(
                        combined(a, x.velocity(), b, other.x.velocity()),
                        combined(a, x.pressure(), b, other.x.pressure())),
                combined(a, rotations, b, other.rotations));
    }

    /** Returns the fluid at rest under this pressure. */
    public Iterate withoutMotion() {
        return new Iterate(
                new SaddleVector(new double[x.velocity().length], x.pressure()), new double[rotations.length]);
    }

    public static double[] combined(double a, double[] x, double b, double[] y) {
        double[] sum = x.clone();
        Matrices.scale(a, sum);
        Matrices.addScaled(b, y, sum);
        return sum;
    }
}
