package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.krylov.ConjugateGradients;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Condensation;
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

    private final Bddc bddc;
    private final SaddleVector rightHandSide;
    private final double[] refreshed;
    private final Subdomain[] subdomains;

    private final Parallel parallel;
    private final InterfaceSpace space;
    private final Subdomain.Scratch[] scratch;
    private final Parallel nested;
    private final double[] netFluxes;
    private final double[] constantPressures;
    private final double[] load;
    private final StoppingRule rule;
    private final SaddleVector solution;
    private double[] extended = new double[0];

    InterfaceProblem(Bddc bddc, SaddleVector b, SaddleSolver.Goal goal, Parallel parallel) {
        this.bddc = bddc;
        this.subdomains = bddc.subdomains;

        this.parallel = parallel;
        this.space = new InterfaceSpace(bddc.neighbours, bddc.bases, bddc.system.communicator(), parallel);
        this.scratch =
                parallel.fill(new Subdomain.Scratch[subdomains.length], s -> new Subdomain.Scratch(subdomains[s]));
        this.nested = subdomains.length < 4 * parallel.threads() ? parallel : Parallel.serial();
        this.netFluxes = new double[subdomains.length];
        this.constantPressures = new double[subdomains.length];
        this.solution = SaddleVector.zero(bddc.system.structure());
        this.rightHandSide = b;
        this.refreshed = space.vector();
        this.load = condense(b);
        this.rule = new StoppingRule(
                space, goal, bddc.system.communicator(), Math.sqrt(space.dot(load, load)), this::cellPressures);
    }

    /** The right-hand side of the interface problem. */
    double[] load() {
        return load.clone();
    }

    private double[] condense(SaddleVector b) {

        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            Condensation.Load condensed = subdomain.interior().condense(b, solution, nested);
            netFluxes[s] = condensed.netFlux();
            int kept = 0;
            for (int i = 0; i < subdomain.groups().length; i++) {
                int[] unknowns = bddc.decomposition.group(subdomain.groups()[i]).unknowns();
                double[] slot = space.slot(subdomain.groups()[i], subdomain.places()[i]);
                for (int j = 0; j < unknowns.length; j++) {
                    slot[j] = condensed.forces()[kept++] + (subdomain.places()[i] == 0 ? b.velocity()[unknowns[j]] : 0);
                }
            }
        });
        double[] sum = space.vector();
        space.sum(sum);
        space.forGroups(g -> bddc.bases[g].fromForces(sum, space.offset(g)));
        return sum;
    }

    /** Returns the preconditioner's answer to the net fluxes, and turns the right-hand side into its residual. */
    double[] benignStart(double[] residual) {
        double[] x = space.vector();
        if (!hasNetFluxes()) {
            return x;
        }
        applyPreconditioner(space.vector(), true, x);
        space.subtractPressureForces(residual);
        double[] product = space.vector();
        multiply(x, product);
        Matrices.addScaled(-1, product, residual);
        return x;
    }

    private boolean hasNetFluxes() {
        double[] sum = new double[1];
        for (double flux : netFluxes) {
            sum[0] += Math.abs(flux);
        }
        bddc.system.communicator().sum(sum);
        return sum[0] != 0;
    }

    @Override
    public void multiply(double[] x, double[] product) {
        parallel.forEach(subdomains.length, s -> subdomains[s].multiply(x, space, scratch[s]));
        space.sum(product);
    }

    @Override
    public void precondition(double[] residual, double[] z) {
        applyPreconditioner(residual, false, z);
        space.subtractPressureForces(residual);
    }

    private void applyPreconditioner(double[] residual, boolean withFluxes, double[] z) {
        double[][] loads = parallel.fill(
                new double[subdomains.length][],
                s -> subdomains[s].restrict(residual, withFluxes ? netFluxes[s] : 0, space, scratch[s]));
        double[][] values = bddc.coarse.solve(loads, parallel);
        parallel.forEach(subdomains.length, turn -> {
            // Backwards, since the factors that were read last are still in the cache.
            int s = subdomains.length - 1 - turn;
            if (!subdomains[s].interior().isClosed()) {
                values[s][values[s].length - 1] = 0;
            }
            constantPressures[s] += values[s][values[s].length - 1];
            subdomains[s].prolong(values[s], space, scratch[s]);
        });
        space.sum(z);
    }

    @Override
    public double dot(double[] x, double[] y) {
        return space.dot(x, y);
    }

    /** Residual replacement (van der Vorst and Ye, 2000), from the element matrices. A solve needs about two. */
    @Override
    public void refresh(double[] x, double[] residual) {
        if (!bddc.singlePrecision || dot(residual, residual) >= DRIFT * DRIFT * space.squaredDistance(x, refreshed)) {
            return;
        }
        space.copy(x, refreshed);
        extend(x, constantPressures);
        double[] forces =
                bddc.system.residual(rightHandSide, summedOverRanks(), parallel).velocity();
        space.forGroups(g -> {
            double[] values =
                    Matrices.gather(forces, bddc.decomposition.group(g).unknowns());
            bddc.bases[g].fromForces(values, 0);
            System.arraycopy(values, 0, residual, space.offset(g), values.length);
        });
    }

    @Override
    public boolean isConverged(int iteration, double[] x, double[] residual, double[] z) {
        return rule.isMet(iteration, x, constantPressures, residual, z);
    }

    /** Returns the whole solution that goes with the last iterate. */
    SaddleVector complete(double[] x) {
        if (x.length == 0 || !Arrays.equals(x, extended)) {
            extend(x, constantPressures);
        }
        return summedOverRanks();
    }

    private SaddleVector summedOverRanks() {
        if (bddc.system.communicator().size() == 1) {
            return solution;
        }

        SaddleVector whole = new SaddleVector(
                solution.velocity().clone(), solution.pressure().clone());
        bddc.system.communicator().sum(whole.velocity());
        bddc.system.communicator().sum(whole.pressure());
        return whole;
    }

    private double[] cellPressures(double[] x, double[] constants) {
        extend(x, constants);
        return Matrices.gather(
                solution.pressure(),
                bddc.decomposition.cellsOfRank(bddc.system.communicator().rank()));
    }

    /** Extends interface values into this rank's subdomains. */
    private void extend(double[] x, double[] constants) {
        extended = x.clone();
        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            double[] kept = new double[subdomain.schur().order()];
            int at = 0;
            for (int i = 0; i < subdomain.groups().length; i++) {
                int g = subdomain.groups()[i];
                double[] values = subdomain.bases()[i].toVelocities(x, space.offset(g));
                System.arraycopy(values, 0, kept, at, values.length);
                at += values.length;
                for (int j = 0; j < values.length && subdomain.places()[i] == 0; j++) {
                    solution.velocity()[bddc.decomposition.group(g).unknowns()[j]] = values[j];
                }
            }
            subdomain.interior().extend(rightHandSide, kept, constants[s], solution, nested);
        });
    }
}
