package org.vemstokes.internal.saddle;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.StoppingRule;

/**
 * A solve judged by its true residual. Where a large pressure has hidden the flow from a solver, or rounding has let its
 * own residual or the fluxes drift, the solver is run again on what is left.
 */
public record RefinedSolution(
        Equilibrium.State state, boolean converged, int iterations, double lambdaMin, double lambdaMax) {
    private static final int PASSES = 6;

    /** Making the fluxes exact can raise a solver's residual fivefold, and undo a short pass. So the late ones aim this much lower. */
    private static final double RESERVE = 40;

    /** A direct solve is refined once if it is worse than this, whatever the tolerance. */
    private static final double DIRECT_TOLERANCE = 1e-13;

    /** Judges free unknowns and pressures that were found elsewhere. */
    public static RefinedSolution given(Equilibrium equations, SaddleVector x) {
        return new RefinedSolution(
                equations.near(x.velocity(), FinePressure.of(x.pressure())), true, 0, Double.NaN, Double.NaN);
    }

    /** Solves to the tolerance. A start changes the work, and not the accuracy. */
    public static RefinedSolution solve(
            Equilibrium equations,
            SaddleSolver solver,
            @Nullable SaddleVector start,
            double tolerance,
            int maxIterations,
            DoubleConsumer progress) {
        Equilibrium.State state = start == null || equations.load() == 0
                ? null
                : equations.near(start.velocity(), FinePressure.of(start.pressure()));
        // A start that is worse than none would only cost digits.
        if (state == null || !(state.balance().error().scaled() < equations.load())) {
            state = equations.atRest();
        }
        int iterations = 0;
        int longest = -1;
        double lambdaMin = Double.NaN;
        double lambdaMax = Double.NaN;
        for (int pass = 1; ; pass++) {
            double norm = state.balance().error().scaled();
            double reduction = reduction(state.balance(), tolerance, pass);
            SaddleSolver.Correction correction = solver.solveAtAnyScale(
                    state.residual(),
                    norm,
                    new SaddleSolver.Goal(reduction * norm, reduction, maxIterations - iterations, progress),
                    equations.parallel());
            iterations += correction.iterations();
            if (correction.iterations() > longest) {
                longest = correction.iterations();
                lambdaMin = correction.lambdaMin();
                lambdaMax = correction.lambdaMax();
            }
            Matrices.addScaled(1, correction.x().velocity(), state.velocity());
            state = equations.at(
                    state.velocity(), state.pressure().plus(1, correction.x().pressure()));
            boolean converged = correction.converged() && meets(state, tolerance);
            boolean polished = state.isFreeOfDivergence()
                    && (!solver.isDirect() || new StoppingRule(DIRECT_TOLERANCE).isMet(state.balance()));
            if ((converged && (polished || pass > 1)) || !correction.converged() || pass == PASSES) {
                return new RefinedSolution(state, converged, iterations, lambdaMin, lambdaMax);
            }
        }
    }

    /** Whether a true residual is as small as a solver's own, at this tolerance, can be expected to make it. */
    public static boolean meets(Equilibrium.State state, double tolerance) {
        return new StoppingRule(StoppingRule.SLACK * tolerance).isMet(state.balance());
    }

    /** Until the flow is known, so is not what it bears. No pass is therefore asked for more than the tolerance. */
    private static double reduction(Balance balance, double tolerance, int pass) {
        double excess = new StoppingRule(tolerance).excess(balance) * (pass == 1 ? 1 : pass == 2 ? 2 : RESERVE);
        return Math.min(1, Math.max(tolerance, 1 / excess));
    }

    public SaddleVector x() {
        return state.x();
    }

    public RefinedSolution failed() {
        return new RefinedSolution(state, false, iterations, lambdaMin, lambdaMax);
    }
}
