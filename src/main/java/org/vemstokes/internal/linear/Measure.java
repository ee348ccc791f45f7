package org.vemstokes.internal.linear;

/**
 * One measure of an iterate's error.
 *
 * @param reference the size that a tolerance is a share of
 * @param rounding the error that no iteration can get below
 */
public record Measure(double error, double reference, double rounding) {
    /** Of something that an iteration cannot tell. */
    public static final Measure NONE = new Measure(0, 0, 0);

    /** How many times too large the error is for a tolerance. */
    public double excess(double tolerance) {
        return error == 0 ? 0 : error / Math.max(tolerance * reference, rounding);
    }
}
