package org.vemstokes.internal.bddc;

import java.util.function.UnaryOperator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Condensation;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * The linear maps of a set-up, in the groups' coordinates. Each result depends on the arguments alone. An instance
 * holds only scratch storage, so it serves one caller at a time.
 */
final class InterfaceOperators {
    final InterfaceSpace space;

    private final Bddc bddc;
    private final Subdomain[] subdomains;
    private final Subdomain.Scratch[] scratch;
    private final Parallel parallel;
    private final Parallel nested;
    private final UnaryOperator<double[][]> coarse;

    InterfaceOperators(Bddc bddc, Parallel parallel) {
        this.bddc = bddc;
        this.subdomains = bddc.subdomains;
        this.parallel = parallel;
        this.space = new InterfaceSpace(bddc, parallel);
        this.scratch =
                parallel.fill(new Subdomain.Scratch[subdomains.length], s -> new Subdomain.Scratch(subdomains[s]));
        this.coarse = bddc.coarse.inverse(parallel);
        this.nested = subdomains.length < 4 * parallel.threads() ? parallel : Parallel.serial();
    }

    /** {@code product = S x}. */
    void multiply(double[] x, double[] product) {
        parallel.forEach(subdomains.length, s -> subdomains[s].multiply(x, space, scratch[s]));
        space.sum(product);
    }

    /**
     * Sets z to the preconditioner's velocity for these forces and net fluxes, and returns its constant pressure in each
     * subdomain. The forces of those pressures stay posted, for {@link InterfaceSpace#subtractPressureForces}.
     */
    double[] precondition(double[] residual, double[] netFluxes, double[] z) {
        double[][] loads = parallel.fill(
                new double[subdomains.length][],
                s -> subdomains[s].restrict(residual, netFluxes[s], space, scratch[s]));
        double[][] values = coarse.apply(loads);
        double[] pressures = new double[subdomains.length];
        parallel.forEach(subdomains.length, turn -> {
            // Backwards, since the factors that were read last are still in the cache.
            int s = subdomains.length - 1 - turn;
            if (!subdomains[s].interior().isClosed()) {
                values[s][values[s].length - 1] = 0;
            }
            pressures[s] = values[s][values[s].length - 1];
            subdomains[s].prolong(values[s], space, scratch[s]);
        });
        space.sum(z);
        return pressures;
    }

    /** Returns the forces that b puts on the interface, and sets the net fluxes that it asks. It overwrites {@code work}. */
    double[] condense(SaddleVector b, double[] netFluxes, SaddleVector work) {

        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            Condensation.Load condensed = subdomain.interior().condense(b, work, nested);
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

    /** Extends interface values into this rank's subdomains. */
    void extend(SaddleVector rightHandSide, double[] x, double[] constants, SaddleVector solution) {

        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            double[] kept = new double[subdomain.schur().order()];
            int at = 0;
            for (int i = 0; i < subdomain.groups().length; i++) {
                int g = subdomain.groups()[i];
                double[] values = subdomain.bases()[i].toVelocities(x, space.offset(g));
                System.arraycopy(values, 0, kept, at, values.length);
                at += values.length;
                boolean writes = bddc.decomposition.firstOwnMember(g) == subdomain.index();
                for (int j = 0; j < values.length && writes; j++) {
                    solution.velocity()[bddc.decomposition.group(g).unknowns()[j]] = values[j];
                }
            }
            subdomain.interior().extend(rightHandSide, kept, constants[s], solution, nested);
        });
    }
}
