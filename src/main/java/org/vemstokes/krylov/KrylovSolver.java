package org.vemstokes.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.Vector;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Vectors;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.linear.ConjugateGradients;
import org.vemstokes.internal.linear.DoubleSpace;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.linear.StoppingRule;
import org.vemstokes.internal.parallel.Parallel;

/** A Krylov method with its settings. It is immutable: each {@code with} method returns a new solver. */
public final class KrylovSolver {
    private enum Method {
        CONJUGATE_GRADIENTS,
        GMRES
    }

    private final Method method;
    private final @Nullable Operator preconditioner;
    private final double tolerance;
    private final int maxIterations;
    private final int restart;

    private KrylovSolver(
            Method method, @Nullable Operator preconditioner, double tolerance, int maxIterations, int restart) {
        this.restart = restart;
        this.method = method;
        this.preconditioner = preconditioner;
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
    }

    /** Returns conjugate gradients, for an operator and a preconditioner that are symmetric and positive definite. */
    public static KrylovSolver conjugateGradients() {
        return new KrylovSolver(Method.CONJUGATE_GRADIENTS, null, 1e-8, 1000, Gmres.LONG_RESTART);
    }

    /**
     * Returns flexible GMRES, {@link #withRestart restarted} every 200 iterations. It preconditions from the right, and the preconditioner
     * may differ from one application to the next, as an inner iteration does.
     */
    public static KrylovSolver gmres() {
        return new KrylovSolver(Method.GMRES, null, 1e-8, 1000, Gmres.LONG_RESTART);
    }

    /** Sets an approximate inverse of the operator. By default there is none. */
    public KrylovSolver withPreconditioner(Operator preconditioner) {
        Arguments.require(preconditioner, "preconditioner");
        return new KrylovSolver(method, preconditioner, tolerance, maxIterations, restart);
    }

    /**
     * Sets the Euclidean norm of the residual to reach, 1e-8 by default. It is relative to that of the right-hand side
     * or, if that is zero, of the first residual.
     */
    public KrylovSolver withTolerance(double tolerance) {
        Arguments.check(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1, not " + tolerance);
        return new KrylovSolver(method, preconditioner, tolerance, maxIterations, restart);
    }

    /** Sets how many iterations a solve may take, 1,000 by default. */
    public KrylovSolver withMaxIterations(int maxIterations) {
        Arguments.check(maxIterations >= 1, "the iteration limit must be at least 1, not " + maxIterations);
        return new KrylovSolver(method, preconditioner, tolerance, maxIterations, restart);
    }

    /** Sets after how many iterations GMRES restarts. It keeps that many vectors, or with a preconditioner twice as many. */
    public KrylovSolver withRestart(int iterations) {
        Arguments.check(method == Method.GMRES, "only GMRES restarts");
        Arguments.check(iterations >= 1, "GMRES needs at least 1 iteration before it restarts, not " + iterations);
        return new KrylovSolver(method, preconditioner, tolerance, maxIterations, iterations);
    }

    /** Solves {@code A x = b} from zero. */
    public KrylovResult solve(Operator operator, Vector rightHandSide) {
        Arguments.require(operator, "operator");
        Arguments.require(rightHandSide, "rightHandSide");
        return solve(operator, rightHandSide, Vectors.wrap(new double[operator.size()]));
    }

    /** Solves {@code A x = b} from a first iterate. The operators are called on this thread, and no argument changes. */
    public KrylovResult solve(Operator operator, Vector rightHandSide, Vector start) {
        Arguments.require(operator, "operator");
        Arguments.require(rightHandSide, "rightHandSide");
        Arguments.require(start, "start");
        int size = operator.size();
        if (preconditioner != null) {
            Arguments.check(
                    preconditioner.size() == size,
                    "the preconditioner has size " + preconditioner.size() + ", and the operator " + size);
        }
        double[] b = Vectors.checked("the right-hand side", rightHandSide, size);
        double[] x = Vectors.checked("the first iterate", start, size);
        UnaryOperator<double[]> product = onArrays("the operator's result", operator);
        UnaryOperator<double[]> inverse = preconditioner == null
                ? UnaryOperator.identity()
                : onArrays("the preconditioner's result", preconditioner);
        double[] residual = residual(product, b, x);
        double initial = Matrices.norm(residual);
        double target = tolerance * (Matrices.norm(b) == 0 ? initial : Matrices.norm(b));
        Arguments.check(
                Double.isFinite(initial + target),
                "the norm of the right-hand side or of the first residual overflows");

        DoubleStream.Builder history = DoubleStream.builder().add(initial);
        boolean converged;
        double[][] ritz;
        if (method == Method.GMRES) {
            Gmres<double[]> gmres = new Gmres<>(
                    new DoubleSpace(size, Communicator.ALONE, Parallel.ambient()),
                    inPlace(product),
                    new Gmres.Preconditioner<>(inPlace(inverse), preconditioner != null),
                    Math.min(restart, size + 1));
            double[] change = new double[size];
            converged =
                    gmres.solve(residual, change, target, maxIterations, relative -> history.add(relative * initial));
            Matrices.addScaled(1, change, x);
            ritz = eigenvalues(gmres.hessenberg());
        } else {
            // Its scalar products are squares of the residual, which must not underflow.
            double unit = Matrices.unit(initial);
            double[] change = new double[size];
            Matrices.scale(1 / unit, residual);
            ConjugateGradients.Result result = ConjugateGradients.solve(
                    new ConjugateGradients.Euclidean(
                            inPlace(product), inPlace(inverse), target / unit, norm -> history.add(norm * unit)),
                    change,
                    residual,
                    maxIterations,
                    Parallel.ambient());
            Matrices.addScaled(unit, change, x);
            converged = result.converged();
            ritz = new double[][] {result.ritzValues(), new double[result.iterations()]};
        }
        converged &= Matrices.norm(residual(product, b, x)) <= StoppingRule.SLACK * target;
        return new KrylovResult(x, converged, history.build().toArray(), ritz[0], ritz[1]);
    }

    private static LinearMap<double[]> inPlace(UnaryOperator<double[]> map) {
        return (x, image) -> System.arraycopy(map.apply(x), 0, image, 0, x.length);
    }

    private static double[] residual(UnaryOperator<double[]> product, double[] b, double[] x) {
        double[] residual = b.clone();
        Matrices.addScaled(-1, product.apply(x), residual);
        return residual;
    }

    private static double[][] eigenvalues(List<double[]> hessenberg) {
        int order = hessenberg.size();
        return order == 0
                ? new double[2][0]
                : Lapack.eigenvalues(hessenberg.stream()
                        .map(column -> Arrays.copyOf(column, order))
                        .toArray(double[][]::new));
    }

    // Copies both ways, so that an operator that works in place or reuses its result cannot spoil the basis.
    private static UnaryOperator<double[]> onArrays(String what, Operator operator) {
        return x -> Vectors.checked(what, operator.apply(Vectors.wrap(x.clone())), x.length);
    }
}
