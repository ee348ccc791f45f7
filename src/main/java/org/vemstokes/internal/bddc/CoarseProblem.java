package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.function.Consumer;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleVector;

/** The coarse problem as the subdomains see it: each gives loads, and gets values. */
final class CoarseProblem {
    private final CoarseSystem system;
    private final CoarseSolver solver;
    private final int[][] unknowns;

    CoarseProblem(CoarseSystem system, CoarseSolver solver) {
        this.system = system;
        this.solver = solver;
        this.unknowns = Arrays.stream(system.own())
                .mapToObj(system.structure()::cellUnknowns)
                .toArray(int[][]::new);
    }

    int levels() {
        return solver.levels();
    }

    int primalCount() {
        return system.primalCount();
    }

    /**
     * Returns the map from each of this rank's subdomains' primal loads, followed by its net flux, to its primal values,
     * followed by its constant pressure. It works in place, and serves one caller at a time.
     */
    Consumer<double[][]> inverse(Parallel parallel) {
        LinearMap<SaddleVector> inverse = solver.inverse(parallel);
        SaddleVector b = SaddleVector.zero(system.structure());
        SaddleVector x = SaddleVector.zero(system.structure());
        int[] own = system.own();
        return parts -> {
            Arrays.fill(b.velocity(), 0);
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    b.velocity()[unknowns[s][i]] += parts[s][i];
                }
                b.pressure()[own[s]] = parts[s][unknowns[s].length];
            }
            inverse.apply(b, x);
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    parts[s][i] = x.velocity()[unknowns[s][i]];
                }
                parts[s][unknowns[s].length] = x.pressure()[own[s]];
            }
        };
    }
}
