package org.vemstokes.internal.bddc;

import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;

/**
 * The choices that define a preconditioner.
 *
 * @param threshold counts only for the adaptive space
 * @param singlePrecision whether Schur complements and deluxe weights may be stored in single precision
 */
public record BddcOptions(CoarseSpace coarseSpace, Scaling scaling, double threshold, boolean singlePrecision) {
    /** The threshold of every solver whose user names none. */
    public static final double THRESHOLD = 7;

    public BddcOptions(CoarseSpace coarseSpace, Scaling scaling, double threshold) {
        this(coarseSpace, scaling, threshold, false);
    }

    public BddcOptions inDoublePrecision() {
        return new BddcOptions(coarseSpace, scaling, threshold);
    }
}
