package org.vemstokes.internal.bddc;

import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.linear.ConjugateGradients;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Conjugate gradients on the interface, preconditioned by BDDC (Li and Widlund, 2006). With one subdomain there is
 * no interface, and this is the direct solver.
 */
public final class Bddc implements SaddleSolver {
    final SaddleSystem system;
    final Decomposition decomposition;
    final Neighbours neighbours;
    final GroupBasis[] bases;
    final Subdomain[] subdomains;
    final CoarseProblem coarse;
    final boolean singlePrecision;

    Bddc(
            SaddleSystem system,
            Decomposition decomposition,
            Neighbours neighbours,
            GroupBasis[] bases,
            Subdomain[] subdomains,
            CoarseProblem coarse,
            boolean singlePrecision) {
        this.singlePrecision = singlePrecision;
        this.system = system;
        this.decomposition = decomposition;
        this.neighbours = neighbours;
        this.bases = bases;
        this.subdomains = subdomains;
        this.coarse = coarse;
    }

    public static Bddc setUp(SaddleSystem system, Decomposition decomposition, BddcOptions options, Parallel parallel) {
        return new BddcSetup(system, decomposition, options, new Workspaces(), parallel)
                .build(decomposition.totals().schurEntries());
    }

    @Override
    public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
        InterfaceProblem problem = new InterfaceProblem(this, b, goal, parallel);
        double[] residual = problem.load();
        double[] x = problem.benignStart(residual);
        ConjugateGradients.Result result = isDirect()
                ? new ConjugateGradients.Result(true, 0, new double[] {1})
                : ConjugateGradients.solve(problem, x, residual, goal.maxIterations(), parallel);
        return new Correction(
                problem.complete(x), result.converged(), result.iterations(), result.lambdaMin(), result.lambdaMax());
    }

    @Override
    public boolean isDirect() {
        return decomposition.totals().groups() == 0;
    }

    @Override
    public Hierarchy hierarchy() {
        return new Hierarchy(isDirect() ? 1 : 1 + coarse.levels(), coarse.primalCount());
    }
}
