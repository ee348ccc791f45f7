package org.vemstokes.internal.goals;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** One quantity's bars, round after round. Once the estimate has halved, the change of the value tells how much too wide it is. */
final class Convergence {
    private static final double SAFETY = 2;

    /**
     * The least share of the estimate that is kept, since a value may stand still by chance. In tetrahedra and pyramids, the error is a larger
     * share of the estimate than in prisms and hexahedra.
     */
    private static final double LEAST = 0.15;

    private static final double LEAST_IN_CONES = 0.4;

    /** A value that is still within its bar after so many rounds, when that has fallen this far, is taken for zero. */
    private static final double VANISHED = 30;

    private static final int PATIENCE = 7;

    /** So is at once a value below this share of its bar. */
    private static final double SYMMETRIC = 1e-6;

    private final List<Bar> rounds = new ArrayList<>();

    /** Adds a round's estimate, and returns its bar. The walls stay those of the first round. */
    Bar add(Bar estimate, double shareOfCones) {
        rounds.add(estimate);
        double own = estimate.estimate();
        double least = LEAST + shareOfCones * (LEAST_IN_CONES - LEAST);
        OptionalDouble seen = rounds.stream()
                .filter(earlier -> earlier.estimate() >= 2 * own && own > 0)
                .mapToDouble(earlier -> estimate.distance(earlier.value()) / (earlier.estimate() - own))
                .max();
        return estimate.with(
                seen.isEmpty() ? estimate.ofCells() : own * Math.min(1, Math.max(least, SAFETY * seen.getAsDouble())),
                rounds.get(0).ofWalls());
    }

    boolean hasVanished(Bar bar) {
        return bar.size() <= SYMMETRIC * bar.ofCells()
                || (rounds.size() >= PATIENCE
                        && rounds.stream().allMatch(round -> round.size() <= round.estimate())
                        && bar.size() <= bar.ofCells()
                        && VANISHED * bar.ofCells() < rounds.get(0).estimate());
    }
}
