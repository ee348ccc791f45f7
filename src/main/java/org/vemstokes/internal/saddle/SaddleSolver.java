package org.vemstokes.internal.saddle;

import java.util.function.DoubleConsumer;
import org.vemstokes.internal.parallel.Parallel;

/** A solver that has been set up for one {@link SaddleSystem}. {@link RefinedSolution} drives it. */
public interface SaddleSolver {
    /**
     * When to stop.
     *
     * @param residual the norm, as {@link SaddleSystem#residualNorm}, to bring the residual to
     * @param reduction the factor by which the solver's own measures of the error must fall; 1 asks for nothing
     * @param progress hears the relative residual after each iteration
     */
    record Goal(double residual, double reduction, int maxIterations, DoubleConsumer progress) {
        /** How far a solver that has achieved the reduction on a system of its own may stay above the residual. */
        public static final double SLACK = 10;
    }

    /** A solution with zeros at the prescribed unknowns. The eigenvalue estimates are NaN where there are none. */
    record Correction(SaddleVector x, boolean converged, int iterations, double lambdaMin, double lambdaMax) {}

    /** Solves {@code K x = b} for the free unknowns and the pressures. */
    Correction solve(SaddleVector b, Goal goal, Parallel parallel);

    /** Whether a solve is exact up to rounding. */
    boolean isDirect();

    /** The velocity unknowns of the coarse problem. */
    int primalCount();

    /** 1, unless the solver has a coarse problem. */
    default int levels() {
        return 1;
    }
}
