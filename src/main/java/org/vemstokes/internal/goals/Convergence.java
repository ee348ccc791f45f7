package org.vemstokes.internal.goals;

import java.util.ArrayList;
import java.util.List;
/** One quantity's bars, round after round. Once the estimate has halved, the change of the value tells how much too wide it is. */
final class Convergence {
    private static final double SAFETY = 2;

    /** The least share of the estimate that is kept, since a value may stand still by chance. */
    private static final double LEAST = 0.1;

    /** A value that is still within its bar when that has fallen this far is taken for zero. */
    private static final double VANISHED = 30;

    private final List<Bar> rounds = new ArrayList<>();

    /** Adds a round's estimate, and returns its bar. The walls stay those of the first round. */
    Bar add(Bar estimate) {
        rounds.add(estimate);
        double own = estimate.ofCells();
        double bar = own;
        for (Bar earlier : rounds) {
            if (earlier.ofCells() >= 2 * own && own > 0) {
                bar = Math.min(own, Math.max(LEAST * own, SAFETY * estimate.distance(earlier.value()) * own / (earlier.ofCells() - own)));
            }
        }
        return estimate.with(bar, rounds.get(0).ofWalls());
    }

    boolean hasVanished(Bar bar) {
        return bar.size() <= bar.ofCells() && (bar.size() == 0 || VANISHED * bar.ofCells() < rounds.get(0).ofCells());
    }
}
