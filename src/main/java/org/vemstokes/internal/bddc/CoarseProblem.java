package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.function.UnaryOperator;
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
    UnaryOperator<double[][]> inverse(Parallel parallel) {
        UnaryOperator<SaddleVector> inverse = solver.inverse(parallel);
        int[] own = system.own();
        return parts -> {
            SaddleVector b = SaddleVector.zero(system.structure());
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    b.velocity()[unknowns[s][i]] += parts[s][i];
                }
                b.pressure()[own[s]] = parts[s][unknowns[s].length];
            }
            SaddleVector x = inverse.apply(b);
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    parts[s][i] = x.velocity()[unknowns[s][i]];
                }
                parts[s][unknowns[s].length] = x.pressure()[own[s]];
            }
            return parts;
        };
    }
}
