package org.vemstokes.internal.linear;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** Preconditioned conjugate gradients, with the Lanczos estimate of the extreme eigenvalues. */
public final class ConjugateGradients {
    private static final int ENTRIES_PER_TASK = 1 << 14;

    /** The part of {@code r . z} that a replacement of the residual may make up before the recurrence starts afresh. */
    private static final double DISTURBANCE = 0.01;

    /** A symmetric positive definite problem, possibly only on a subspace that the preconditioner maps into. */
    public interface Problem {
        void multiply(double[] x, double[] product);

        /** Sets {@code z = M^-1 r}. It may first take from r a part that M^-1 maps to zero. */
        void precondition(double[] residual, double[] z);

        double dot(double[] x, double[] y);

        /** Called before each iteration. Where products are inexact, it may replace the residual by that of x, and says so. */
        boolean refresh(double[] x, double[] residual);

        /** Asked before each iteration, with the residual and the preconditioned residual. */
        boolean isConverged(int iteration, double[] x, double[] residual, double[] z);
    }

    /** A problem on plain vectors, to be solved until its residual has the target for its norm. */
    public record Euclidean(
            LinearMap<double[]> operator, LinearMap<double[]> inverse, double target, DoubleConsumer history)
            implements Problem {
        @Override
        public void multiply(double[] x, double[] product) {
            operator.apply(x, product);
        }

        @Override
        public void precondition(double[] residual, double[] z) {
            inverse.apply(residual, z);
        }

        @Override
        public double dot(double[] x, double[] y) {
            return Matrices.dot(x, y);
        }

        @Override
        public boolean refresh(double[] x, double[] residual) {
            // The products are taken to be exact.
            return false;
        }

        @Override
        public boolean isConverged(int iteration, double[] x, double[] residual, double[] z) {
            double norm = Matrices.norm(residual);
            if (iteration > 0) {
                history.accept(norm);
            }
            return norm <= target;
        }
    }

    /** The Ritz values rise. The estimates from them are NaN if there are none. */
    public record Result(boolean converged, int iterations, double[] ritzValues) {
        public double lambdaMin() {
            return ritzValues.length == 0 ? Double.NaN : ritzValues[0];
        }

        public double lambdaMax() {
            return ritzValues.length == 0 ? Double.NaN : ritzValues[ritzValues.length - 1];
        }
    }

    private double[] diagonal = new double[0];
    private double[] offDiagonal = new double[0];

    private ConjugateGradients() {}

    /** Improves {@code x}, whose residual is {@code residual}; both are updated. */
    public static Result solve(Problem problem, double[] x, double[] residual, int maxIterations, Parallel parallel) {
        ConjugateGradients lanczos = new ConjugateGradients();
        double[] z = new double[x.length];
        double[] direction = new double[x.length];
        double[] product = new double[x.length];
        double previousRho = 0;
        double previousAlpha = 1;
        for (int iteration = 0; ; iteration++) {
            boolean replaced = problem.refresh(x, residual);
            problem.precondition(residual, z);
            if (problem.isConverged(iteration, x, residual, z)) {
                return lanczos.result(true);
            }
            double rho = problem.dot(residual, z);
            if (iteration >= maxIterations || !(rho > 0)) {
                return lanczos.result(false);
            }
            // Undisturbed, rho is -alpha z . A p. Else the old direction would stall the iteration and spoil the Ritz
            // values.
            boolean afresh = iteration == 0
                    || (replaced && Math.abs(rho + previousAlpha * problem.dot(z, product)) > DISTURBANCE * rho);
            double beta = afresh ? 0 : rho / previousRho;
            parallel.forRanges(x.length, ENTRIES_PER_TASK, (from, to) -> {
                for (int i = from; i < to; i++) {
                    direction[i] = z[i] + beta * direction[i];
                }
            });
            problem.multiply(direction, product);
            double alpha = rho / problem.dot(direction, product);
            if (!(alpha > 0 && Double.isFinite(alpha))) {
                return lanczos.result(false);
            }
            parallel.forRanges(x.length, ENTRIES_PER_TASK, (from, to) -> {
                Kernels.ACTIVE.addScaled(to - from, alpha, direction, from, x, from);
                Kernels.ACTIVE.addScaled(to - from, -alpha, product, from, residual, from);
            });
            lanczos.append(1 / alpha + beta / previousAlpha, Math.sqrt(beta) / previousAlpha);
            previousRho = rho;
            previousAlpha = alpha;
        }
    }

    private void append(double onDiagonal, double beside) {
        int size = diagonal.length;
        diagonal = Arrays.copyOf(diagonal, size + 1);
        diagonal[size] = onDiagonal;
        if (size > 0) {
            offDiagonal = Arrays.copyOf(offDiagonal, size);
            offDiagonal[size - 1] = beside;
        }
    }

    private Result result(boolean converged) {
        int iterations = diagonal.length;
        return new Result(
                converged,
                iterations,
                iterations <= 1 ? diagonal : Lapack.tridiagonalEigenvalues(diagonal, offDiagonal));
    }
}
