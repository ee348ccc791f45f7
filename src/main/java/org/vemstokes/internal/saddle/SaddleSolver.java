package org.vemstokes.internal.saddle;

import java.util.function.DoubleConsumer;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** A solver that has been set up for one {@link SaddleSystem}. {@link RefinedSolution} drives it. */
public interface SaddleSolver {
    /**
     * When to stop.
     *
     * @param residual the norm, as {@link Norms#scaled}, to bring the residual to
     * @param reduction the factor by which the solver's own measures of the error must fall; 1 asks for nothing
     * @param progress hears the relative residual after each iteration
     */
    record Goal(double residual, double reduction, int maxIterations, DoubleConsumer progress) {
        public boolean isGuarded() {
            return reduction < 1;
        }
    }

    /** A solution with zeros at the prescribed unknowns. The eigenvalue estimates are NaN where there are none. */
    record Correction(SaddleVector x, boolean converged, int iterations, double lambdaMin, double lambdaMax) {}

    /**
     * Solves {@code K x = b} for the free unknowns and the pressures. However rough the goal, the cells' equations then hold to
     * rounding. In a closed body the pressure may have any level. Several threads may call it at once.
     */
    Correction solve(SaddleVector b, Goal goal, Parallel parallel);

    /** As {@link #solve}, for a load of this scaled norm. The solver sees one near 1, whose squares cannot underflow. The load is used up. */
    default Correction solveAtAnyScale(SaddleVector b, double norm, Goal goal, Parallel parallel) {
        double unit = Matrices.unit(norm);
        Matrices.scale(1 / unit, b.velocity());
        Matrices.scale(1 / unit, b.pressure());
        Correction scaled =
                solve(b, new Goal(goal.residual / unit, goal.reduction, goal.maxIterations, goal.progress), parallel);
        Matrices.scale(unit, scaled.x.velocity());
        Matrices.scale(unit, scaled.x.pressure());
        return scaled;
    }

    /** Whether a solve is exact up to rounding. */
    boolean isDirect();

    /** The levels, and the velocity unknowns of the first coarse problem. */
    record Hierarchy(int levels, int primal) {
        public static final Hierarchy FLAT = new Hierarchy(1, 0);
    }

    default Hierarchy hierarchy() {
        return Hierarchy.FLAT;
    }
}
