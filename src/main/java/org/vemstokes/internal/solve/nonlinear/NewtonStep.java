package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.linear.DoubleSpace;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * Solves the linearised equations for a correction. Without inertia they are symmetric. With it, flexible GMRES runs on
 * them, preconditioned by a rough solve with the symmetric part. Every correction is free of divergence, however rough.
 */
final class NewtonStep {
    /** The reduction that an iterative solver achieves as a preconditioner. */
    private static final double ROUGH = 0.2;

    record Result(Iterate step, boolean converged, int iterations, double lambdaMin, double lambdaMax) {}

    private final LinearSolves solves;
    private final Linearisation at;
    private final Convection.OnCell[] convection;
    private final LinearSolves.Factored system;
    private final CellVectors vectors;
    private final ResidualScale scale;

    NewtonStep(LinearSolves solves, Linearisation at, Convection.OnCell[] convection, LinearSolves.Factored system) {
        this.solves = solves;
        this.at = at;
        this.convection = convection;
        this.system = system;
        this.vectors = new CellVectors(at.assembly());
        this.scale = at.scale();
    }

    /**
     * Lowers the residual's norm by a factor, and if {@code guarded} the solver's further measures too. With inertia, a flow that is not {@code admissible} is only given the
     * right fluxes, since GMRES keeps them as they are.
     */
    Result solve(double reduction, boolean guarded, boolean admissible) {
        if (at.density() > 0 && admissible) {
            return withInertia(reduction * at.norm());
        }
        Iterate residual = scale.unscaled(scale.scaled(at.residual()));
        if (at.density() > 0) {
            Arrays.fill(residual.x().velocity(), 0);
        }
        double[] defects = at.borders().defects(at.data(), at.flow().x().velocity());
        SaddleSolver.Goal goal = goal(
                reduction * at.norm(), guarded ? reduction : 1, solves.control().progress());
        return symmetric(residual, at.norm(), defects, goal);
    }

    private SaddleSolver.Goal goal(double target, double reduction, DoubleConsumer progress) {
        return new SaddleSolver.Goal(target, reduction, solves.control().maxIterations(), progress);
    }

    private Result symmetric(Iterate residual, double norm, double[] defects, SaddleSolver.Goal goal) {
        SaddleSolver.Correction correction =
                system.solver().solveAtAnyScale(residual.x().times(1), norm, goal, solves.parallel());
        boolean constrained = system.bordered().constrain(correction.x(), residual.x(), defects, solves.parallel());
        Iterate step = vectors.complete(correction.x(), vectors.noLoads(), solves.parallel());
        Matrices.addScaled(1, residual.rotations(), step.rotations());
        return new Result(
                step,
                correction.converged() && constrained,
                correction.iterations(),
                correction.lambdaMin(),
                correction.lambdaMax());
    }

    private Result withInertia(double target) {
        double[] residual = scale.scaled(at.residual());
        Gmres<double[]> gmres = new Gmres<>(
                new DoubleSpace(residual.length, solves.communicator(), solves.parallel()),
                (x, image) -> System.arraycopy(apply(x), 0, image, 0, x.length),
                new Gmres.Preconditioner<>(
                        (x, image) -> System.arraycopy(precondition(x), 0, image, 0, x.length), true),
                Gmres.LONG_RESTART);
        double[] step = new double[residual.length];
        boolean converged = gmres.solve(
                residual,
                step,
                target,
                solves.control().maxIterations(),
                solves.control().progress());
        return new Result(scale.parts(step), converged, gmres.iterations(), Double.NaN, Double.NaN);
    }

    private double[] precondition(double[] scaled) {
        return scale.flat(symmetric(scale.unscaled(scaled), 1, at.borders().noDefects(), goal(ROUGH, 1, residual -> {}))
                .step());
    }

    private double[] apply(double[] flat) {
        Iterate step = scale.parts(flat);
        Loads loads = at.assembly()
                .plus(
                        vectors.noLoads(),
                        i -> {
                            double[] values = solves.values(i, step);
                            double[] change = convection[i].polynomials(values);
                            double[] moments = convection[i].moments(change, at.polynomials()[i]);
                            Matrices.addScaled(1, convection[i].moments(at.polynomials()[i], change), moments);
                            double[] load = new double[values.length];
                            convection[i].addLoad(-at.density(), moments, load);
                            return load;
                        },
                        solves.parallel());
        double[] product = scale.scaled(vectors.residual(step, loads, solves.parallel()));
        Matrices.scale(-1, product);
        return product;
    }
}
