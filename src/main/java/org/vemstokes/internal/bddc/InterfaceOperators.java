package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.function.Consumer;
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
    private final Consumer<double[][]> coarse;
    private final Condensation.Workspace[] interiors;

    /** By subdomain: its primal loads and net flux, and then its primal values and constant pressure. */
    private final double[][] primal;

    private final double[] pressures;

    InterfaceOperators(Bddc bddc, Parallel parallel) {
        this.bddc = bddc;
        this.subdomains = bddc.subdomains;
        this.parallel = parallel;
        this.space = new InterfaceSpace(bddc, parallel);
        this.scratch =
                parallel.fill(new Subdomain.Scratch[subdomains.length], s -> new Subdomain.Scratch(subdomains[s]));
        this.coarse = bddc.coarse.inverse(parallel);
        this.nested = subdomains.length < 4 * parallel.threads() ? parallel : Parallel.serial();
        this.interiors = parallel.fill(
                new Condensation.Workspace[subdomains.length],
                s -> subdomains[s].interior().workspace(nested));
        this.primal = new double[subdomains.length][];
        Arrays.setAll(primal, s -> new double[subdomains[s].schur().coarse().order() + 1]);
        this.pressures = new double[subdomains.length];
    }

    /** {@code product = S x}. */
    void multiply(double[] x, double[] product) {
        parallel.forEach(subdomains.length, s -> subdomains[s].multiply(x, space, scratch[s]));
        space.sum(product);
    }

    /**
     * Sets z to the preconditioner's velocity for these forces and net fluxes, and returns its constant pressure in each
     * subdomain, until the next call. The forces of those pressures stay posted, for {@link InterfaceSpace#subtractPressureForces}.
     */
    double[] precondition(double[] residual, double[] netFluxes, double[] z) {
        parallel.forEach(
                subdomains.length, s -> subdomains[s].restrict(residual, netFluxes[s], primal[s], space, scratch[s]));
        coarse.accept(primal);
        parallel.forEach(subdomains.length, turn -> {
            // Backwards, since the factors that were read last are still in the cache.
            int s = subdomains.length - 1 - turn;
            if (!subdomains[s].interior().isClosed()) {
                primal[s][primal[s].length - 1] = 0;
            }
            pressures[s] = primal[s][primal[s].length - 1];
            subdomains[s].prolong(primal[s], space, scratch[s]);
        });
        space.sum(z);
        return pressures;
    }

    /** Sets the forces that b puts on the interface, and the net fluxes that it asks. It overwrites {@code work}. */
    void condense(SaddleVector b, double[] forces, double[] netFluxes, SaddleVector work) {
        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            netFluxes[s] = subdomain.interior().condense(b, work, interiors[s]);
            int kept = 0;
            for (int i = 0; i < subdomain.groups().length; i++) {
                int[] unknowns = bddc.decomposition.group(subdomain.groups()[i]).unknowns();
                double[] slot = space.slot(subdomain.groups()[i], subdomain.places()[i]);
                for (int j = 0; j < unknowns.length; j++) {
                    slot[j] =
                            interiors[s].kept()[kept++] + (subdomain.places()[i] == 0 ? b.velocity()[unknowns[j]] : 0);
                }
            }
        });
        space.sum(forces);
        space.forGroups(g -> bddc.bases[g].fromForces(forces, space.offset(g)));
    }

    /** Extends interface values into this rank's subdomains. */
    void extend(SaddleVector rightHandSide, double[] x, double[] constants, SaddleVector solution) {

        parallel.forEach(subdomains.length, s -> {
            Subdomain subdomain = subdomains[s];
            double[] kept = interiors[s].kept();
            int at = 0;
            for (int i = 0; i < subdomain.groups().length; i++) {
                int g = subdomain.groups()[i];
                int[] unknowns = bddc.decomposition.group(g).unknowns();
                subdomain.bases()[i].toVelocities(x, space.offset(g), kept, at);
                boolean writes = bddc.decomposition.firstOwnMember(g) == subdomain.index();
                for (int j = 0; j < unknowns.length && writes; j++) {
                    solution.velocity()[unknowns[j]] = kept[at + j];
                }
                at += unknowns.length;
            }
            subdomain.interior().extend(rightHandSide, constants[s], solution, interiors[s]);
        });
    }
}
