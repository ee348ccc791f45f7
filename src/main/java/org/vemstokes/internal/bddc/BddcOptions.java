package org.vemstokes.internal.bddc;

import java.util.OptionalInt;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;

/**
 * The choices that define a preconditioner.
 *
 * @param threshold counts only for the adaptive space
 * @param economical whether the eigenproblems hold the fixed primal unknowns at zero. On well-shaped cells that halves the
 *     coarse space, but the threshold is then no bound.
 * @param singlePrecision whether Schur complements and deluxe weights may be stored in single precision
 * @param levels the most levels, from this one on, or empty for as many as pay
 */
public record BddcOptions(
        CoarseSpace coarseSpace,
        Scaling scaling,
        double threshold,
        boolean economical,
        boolean singlePrecision,
        OptionalInt levels) {
    /** The threshold of every solver whose user names none. */
    public static final double THRESHOLD = 10;

    /** The same for the economical eigenproblem, which finds less at one threshold. */
    public static final double ECONOMICAL_THRESHOLD = 7;

    public BddcOptions(CoarseSpace coarseSpace, Scaling scaling, double threshold) {
        this(coarseSpace, scaling, threshold, false, false, OptionalInt.of(2));
    }

    public BddcOptions inDoublePrecision() {
        return new BddcOptions(coarseSpace, scaling, threshold, economical, false, levels);
    }

    /** The next level's options. Its unknowns are no velocities at points, so only the adaptive space suits it. */
    BddcOptions above() {
        return new BddcOptions(
                CoarseSpace.ADAPTIVE,
                Scaling.DELUXE,
                threshold,
                false,
                singlePrecision,
                levels.stream().map(count -> count - 1).findAny());
    }
}
