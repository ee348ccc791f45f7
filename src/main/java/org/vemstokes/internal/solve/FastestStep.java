package org.vemstokes.internal.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.ErrorIndicator;
import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Balance;

/** Keeps a run's fastest flow, to judge it at the end. Convection costs most there, and a pulse seldom ends at its peak. */
final class FastestStep {
    private record Peak(double time, FullSolution solution, double noise) {}

    private @Nullable Peak peak;
    private double speed;

    /** All ranks call it, for each step but the last. */
    void observe(double time, Ending.Flow flow, Balance balance) {
        FullSolution solution = flow.part().solution();
        double top = solution.discretisation().largest(solution.velocity());
        if (top > speed) {
            speed = top;
            peak = new Peak(time, solution, balance.noise());
        }
    }

    /** Nothing if the last flow, which is judged anyway, is about as fast. */
    Optional<String> warning(double[] lastVelocity, Parallel parallel) {
        if (peak == null || peak.solution.discretisation().largest(lastVelocity) > 0.95 * speed) {
            return Optional.empty();
        }
        int[] own = peak.solution.discretisation().rankPart().ownPieces().toArray();
        return ErrorIndicator.of(peak.solution, own, peak.noise, parallel).warningAtPeak(peak.time);
    }
}
