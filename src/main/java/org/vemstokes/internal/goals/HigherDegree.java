package org.vemstokes.internal.goals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Posed;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.solve.Preparation;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.TooLargeException;

/**
 * Narrows the bars on a small mesh. An error is at most the distance to the value one degree higher, plus that value's own bar. Where the flow is
 * smooth the second is small, so the sum is close to the error. At re-entrant edges the first is, and the sum is no worse than the plain bar.
 */
final class HigherDegree {
    /** Up to this many unknowns at the higher degree, it takes a few seconds. */
    private static final long LARGEST = 150_000;

    private static final double SAFETY = 1.5;

    private HigherDegree() {}

    /** Replaces the bars, unless the mesh is too large for that. */
    static void narrow(Map<Quantity, Bar> bars, Settings settings, Posed posed, Parallel job) {
        if (settings.degree == Scheme.HIGHEST_DEGREE
                || VirtualSpace.unknownCount(posed.data().mesh(), settings.degree + 1) > LARGEST
                || bars.values().stream().allMatch(bar -> Double.isNaN(bar.ofCells()))) {
            return;
        }
        Settings higher = settings.quiet().automatic();
        higher.degree++;
        try {
            bars.putAll(job.apart(parallel -> narrowed(bars, higher, posed, parallel)));
        } catch (TooLargeException | Unsolved e) {
            System.getLogger("org.vemstokes")
                    .log(System.Logger.Level.DEBUG, "The bars stay wide, as the higher degree failed.", e);
        }
    }

    private static Map<Quantity, Bar> narrowed(
            Map<Quantity, Bar> bars, Settings higher, Posed posed, Parallel parallel) {
        Preparation prepared = Preparation.of(higher, posed.data(), parallel);
        SolvedPart solved = Round.solve(prepared, posed.data(), List.of(), cells -> Optional.empty(), parallel)
                .part();
        Estimator estimator = new Estimator(prepared, posed, solved, WallErrors.NONE, parallel);
        Map<Quantity, Bar> narrowed = new LinkedHashMap<>();
        bars.forEach((goal, bar) -> {
            if (!Double.isNaN(bar.ofCells())) {
                Bar better = estimator.of(goal);
                narrowed.put(
                        goal,
                        bar.with(
                                SAFETY * bar.distance(better.value()) + Math.min(better.ofCells(), bar.ofCells()),
                                bar.ofWalls()));
            }
        });
        return narrowed;
    }
}
