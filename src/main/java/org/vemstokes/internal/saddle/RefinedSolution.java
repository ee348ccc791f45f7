package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A solve judged by its true residual. Where rounding has let a solver's own residual or the fluxes drift, the
 * solver is run again on what is left.
 *
 * @param residual {@code b - K x}, as {@link SaddleSystem#residual} gives it
 * @param noise a generous bound on the root of the energy that the remaining error has in the cells' finest modes
 */
public record RefinedSolution(
        SaddleVector x,
        SaddleVector residual,
        boolean converged,
        int iterations,
        double relativeResidual,
        double divergence,
        double noise,
        double lambdaMin,
        double lambdaMax) {
    private static final int PASSES = 4;
    private static final double ROUNDING = 2e-15;
    private static final double DIVERGENCE = 1e-12;

    /** Judges free unknowns and pressures that were found elsewhere. The vector is taken over. */
    public static RefinedSolution given(
            SaddleSystem system, SaddleVector b, double[] prescribed, SaddleVector x, Parallel parallel) {
        SaddleVector lifted = new SaddleVector(prescribed, new double[b.pressure().length]);
        double initial = system.residualNorm(system.residual(b, lifted, parallel));
        double ofData = system.solutionNorm(lifted);
        Matrices.addScaled(1, prescribed, x.velocity());
        SaddleVector residual = system.residual(b, x, parallel);
        double norm = system.residualNorm(residual);
        double size = system.solutionNorm(x);
        return new RefinedSolution(
                x,
                residual,
                true,
                0,
                relative(norm, initial, ofData),
                system.divergence(x, residual),
                noise(norm, size),
                Double.NaN,
                Double.NaN);
    }

    /** Solves with the values of the prescribed unknowns taken from {@code prescribed}, which is zero elsewhere. A start changes the work, and not the accuracy. */
    public static RefinedSolution solve(
            SaddleSystem system,
            SaddleSolver solver,
            SaddleVector b,
            double[] prescribed,
            @Nullable SaddleVector start,
            double tolerance,
            int maxIterations,
            DoubleConsumer progress,
            Parallel parallel) {
        SaddleVector x = new SaddleVector(prescribed.clone(), new double[b.pressure().length]);
        SaddleVector residual = system.residual(b, x, parallel);
        double initial = system.residualNorm(residual);
        double ofData = system.solutionNorm(x);
        double target = tolerance * initial;
        double reduction = tolerance;
        if (start != null && initial > 0) {
            SaddleVector guess =
                    new SaddleVector(prescribed.clone(), start.pressure().clone());
            boolean[] given = system.structure().prescribed();
            Arrays.setAll(guess.velocity(), i -> given[i] ? prescribed[i] : start.velocity()[i]);
            SaddleVector rest = system.residual(b, guess, parallel);
            double left = system.residualNorm(rest);
            // A start that is worse than none would only cost digits.
            if (left < initial) {
                x = guess;
                residual = rest;
                reduction = Math.min(1, tolerance * initial / left);
            }
        }
        int iterations = 0;
        double lambdaMin = Double.NaN;
        double lambdaMax = Double.NaN;
        for (int pass = 1; ; pass++) {
            SaddleSolver.Goal goal = new SaddleSolver.Goal(
                    pass == 1 ? target : target / 2, pass == 1 ? reduction : 1, maxIterations - iterations, progress);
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
            double size = system.solutionNorm(x);
            double floor = ROUNDING * size;
            target = Math.max(target, floor);
            boolean converged = correction.converged()
                    && Double.isFinite(norm)
                    && norm <= Math.max(floor, SaddleSolver.Goal.SLACK * tolerance * initial);
            boolean polished = divergence <= DIVERGENCE && (!solver.isDirect() || norm <= floor);
            if ((converged && (polished || pass > 1)) || !correction.converged() || pass == PASSES) {
                return new RefinedSolution(
                        x,
                        residual,
                        converged,
                        iterations,
                        relative(norm, initial, ofData),
                        divergence,
                        noise(norm, size),
                        lambdaMin,
                        lambdaMax);
            }
        }
    }

    /** Where the prescribed values alone solve the system, the first residual is itself rounding, and their size counts. */
    private static double relative(double norm, double initial, double ofData) {
        return norm == 0 ? 0 : norm / (initial > ROUNDING * ofData ? initial : ofData);
    }

    private static double noise(double norm, double size) {
        return 100 * Math.max(norm, ROUNDING * size);
    }
}
