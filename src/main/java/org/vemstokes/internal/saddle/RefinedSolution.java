package org.vemstokes.internal.saddle;

import java.util.function.DoubleConsumer;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A solve judged by its true residual. Where rounding has let a solver's own residual or the fluxes drift, the
 * solver is run again on what is left.
 *
 * @param residual {@code b - K x}, as {@link SaddleSystem#residual} gives it
 */
public record RefinedSolution(
        SaddleVector x,
        SaddleVector residual,
        boolean converged,
        int iterations,
        double relativeResidual,
        double divergence,
        double lambdaMin,
        double lambdaMax) {
    private static final int PASSES = 4;
    private static final double ROUNDING = 2e-15;
    private static final double DIVERGENCE = 1e-12;

    /** Judges free unknowns and pressures that were found elsewhere. The vector is taken over. */
    public static RefinedSolution given(
            SaddleSystem system, SaddleVector b, double[] prescribed, SaddleVector x, Parallel parallel) {
        double initial = system.residualNorm(
                system.residual(b, new SaddleVector(prescribed, new double[b.pressure().length]), parallel));
        Matrices.addScaled(1, prescribed, x.velocity());
        SaddleVector residual = system.residual(b, x, parallel);
        double norm = system.residualNorm(residual);
        return new RefinedSolution(
                x,
                residual,
                true,
                0,
                norm == 0 ? 0 : norm / initial,
                system.divergence(x, residual),
                Double.NaN,
                Double.NaN);
    }

    /** Solves with the values of the prescribed unknowns taken from {@code prescribed}, which is zero elsewhere. */
    public static RefinedSolution solve(
            SaddleSystem system,
            SaddleSolver solver,
            SaddleVector b,
            double[] prescribed,
            double tolerance,
            int maxIterations,
            DoubleConsumer progress,
            Parallel parallel) {
        SaddleVector x = new SaddleVector(prescribed.clone(), new double[b.pressure().length]);
        SaddleVector residual = system.residual(b, x, parallel);
        double initial = system.residualNorm(residual);
        double target = tolerance * initial;
        int iterations = 0;
        double lambdaMin = Double.NaN;
        double lambdaMax = Double.NaN;
        for (int pass = 1; ; pass++) {
            SaddleSolver.Goal goal = new SaddleSolver.Goal(
                    pass == 1 ? target : target / 2, pass == 1 ? tolerance : 1, maxIterations - iterations, progress);
            SaddleSolver.Correction correction = solver.solve(residual, goal, parallel);
            iterations += correction.iterations();
            if (pass == 1) {
                lambdaMin = correction.lambdaMin();
                lambdaMax = correction.lambdaMax();
            }
            Matrices.addScaled(1, correction.x().velocity(), x.velocity());
            Matrices.addScaled(1, correction.x().pressure(), x.pressure());
            residual = system.residual(b, x, parallel);
            double norm = system.residualNorm(residual);
            double divergence = system.divergence(x, residual);
            double floor = ROUNDING * system.solutionNorm(x);
            target = Math.max(target, floor);
            boolean converged = correction.converged()
                    && Double.isFinite(norm)
                    && norm <= Math.max(floor, SaddleSolver.Goal.SLACK * tolerance * initial);
            boolean polished = divergence <= DIVERGENCE && (!solver.isDirect() || norm <= floor);
            // Every rank must take the same branch, even if their processors round differently.
            double[] votes = {converged ? 0 : 1, converged && (polished || pass > 1) ? 0 : 1};
            system.communicator().sum(votes);
            if (votes[1] == 0 || !correction.converged() || pass == PASSES) {
                return new RefinedSolution(
                        x,
                        residual,
                        votes[0] == 0,
                        iterations,
                        initial == 0 ? 0 : norm / initial,
                        divergence,
                        lambdaMin,
                        lambdaMax);
            }
        }
    }
}
