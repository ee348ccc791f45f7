package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.ConjugateGradients;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * One solve of the interface problem. The start satisfies every subdomain's net-flux equation and the preconditioner
 * returns only velocities without net flux. On that benign space the saddle-point problem is positive definite, and
 * the constant pressures are collected on the way.
 */
final class InterfaceProblem implements ConjugateGradients.Problem {

    /** The residual is computed anew once it is this small beside the steps that single precision has added up. */
    private static final double DRIFT = 1e-4;

    /** Below this part of the iterate, a new residual would be rounding error, and would undo the progress again and again. */
    private static final double ROUNDING = 1e-14;

    private final Bddc bddc;
    private final SaddleVector rightHandSide;
    private final double[] refreshed;
    private final InterfaceOperators operators;

    private final Parallel parallel;
    private final InterfaceSpace space;

    private final double[] netFluxes;
    private final double[] noFluxes;
    private final double[] constantPressures;
    private final double[] load;
    private final InterfaceWatch watch;
    private final SaddleVector solution;
    private double[] extended = new double[0];

    InterfaceProblem(Bddc bddc, SaddleVector b, SaddleSolver.Goal goal, Parallel parallel) {
        this.bddc = bddc;
        this.operators = new InterfaceOperators(bddc, parallel);

        this.parallel = parallel;
        this.space = operators.space;
        this.netFluxes = new double[bddc.subdomains.length];
        this.constantPressures = new double[bddc.subdomains.length];
        this.solution = SaddleVector.zero(bddc.system.structure());
        this.rightHandSide = b;
        this.refreshed = space.vector();
        this.noFluxes = new double[netFluxes.length];
        this.load = space.vector();
        operators.condense(b, load, netFluxes, solution);
        this.watch = new InterfaceWatch(
                space,
                goal,
                bddc.system.communicator(),
                netFluxes.length,
                Math.sqrt(space.dot(load, load)),
                this::cellPressures);
    }

    /** The right-hand side of the interface problem. */
    double[] load() {
        return load.clone();
    }

    /** Returns the preconditioner's answer to the net fluxes, and turns the right-hand side into its residual. */
    double[] benignStart(double[] residual) {
        double[] x = space.vector();
        if (!hasNetFluxes()) {
            return x;
        }
        applyPreconditioner(space.vector(), netFluxes, x);
        space.subtractPressureForces(residual);
        double[] product = space.vector();
        multiply(x, product);
        Matrices.addScaled(-1, product, residual);
        return x;
    }

    private boolean hasNetFluxes() {
        return bddc.system.communicator().any(Arrays.stream(netFluxes).anyMatch(flux -> flux != 0));
    }

    @Override
    public void multiply(double[] x, double[] product) {
        operators.multiply(x, product);
    }

    @Override
    public void precondition(double[] residual, double[] z) {
        applyPreconditioner(residual, noFluxes, z);
        space.subtractPressureForces(residual);
    }

    private void applyPreconditioner(double[] residual, double[] fluxes, double[] z) {
        double[] pressures = operators.precondition(residual, fluxes, z);
        Arrays.setAll(constantPressures, s -> constantPressures[s] + pressures[s]);
    }

    @Override
    public double dot(double[] x, double[] y) {
        return space.dot(x, y);
    }

    /** Residual replacement (van der Vorst and Ye, 2000), from the element matrices. A solve needs about two. */
    @Override
    public boolean refresh(double[] x, double[] residual) {
        if (!bddc.singlePrecision || dot(residual, residual) >= DRIFT * DRIFT * space.squaredDistance(x, refreshed)) {
            return false;
        }
        if (dot(residual, residual) <= ROUNDING * ROUNDING * dot(x, x)) {
            return false;
        }
        space.copy(x, refreshed);
        extend(x, constantPressures);
        double[] forces =
                bddc.system.residual(rightHandSide, solution, parallel).velocity();
        space.forGroups(g -> {
            double[] values =
                    Matrices.gather(forces, bddc.decomposition.group(g).unknowns());
            bddc.bases[g].fromForces(values, 0);
            System.arraycopy(values, 0, residual, space.offset(g), values.length);
        });
        return true;
    }

    @Override
    public boolean isConverged(int iteration, double[] x, double[] residual, double[] z) {
        return watch.isConverged(iteration, x, constantPressures, residual, z);
    }

    /** Returns the solution that goes with the last iterate. */
    SaddleVector complete(double[] x) {
        if (x.length == 0 || !Arrays.equals(x, extended)) {
            extend(x, constantPressures);
        }
        return solution;
    }

    private double[] cellPressures(double[] x, double[] constants) {
        extend(x, constants);
        return Matrices.gather(solution.pressure(), bddc.decomposition.ownCells());
    }

    private void extend(double[] x, double[] constants) {
        extended = x.clone();
        operators.extend(rightHandSide, x, constants, solution);
    }
}
