package org.vemstokes.internal.solve.nonlinear;

import java.util.function.IntFunction;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.problem.FlowData;

/** The convective term on one rank's cells, for one solve or one run. A velocity is given as the unknowns of the cell at each place. */
final class Inertia {
    private final LinearSolves solves;
    private final double density;
    private final Convection.OnCell[] forms;
    private final OseenFactors factors;
    private final Inflow inflow;

    Inertia(LinearSolves solves, FlowData problem) {
        Discretisation discretisation = solves.discretisation();
        this.solves = solves;
        this.density = problem.terms().density();
        this.forms = new Convection.OnCell[solves.cells().length];
        this.factors = new OseenFactors(solves);
        this.inflow = new Inflow(solves, new Openings(problem), forms);
        Convection form = new Convection(discretisation.space.degree, inflow::calmSpeed);
        discretisation.forKernels(
                solves.cells(), Reach.VELOCITY, solves.parallel(), (i, kernel) -> forms[i] = kernel.convection(form));
    }

    boolean needsProfile() {
        return inflow.isPossible();
    }

    /** Takes a flow without convection for the {@link Inflow inflow's} profile, from now on. */
    void setProfile(IntFunction<double[]> velocity) {
        inflow.setProfile(velocity);
    }

    /** Oseen's term, which a given velocity carries. */
    Linear carriedBy(IntFunction<double[]> velocity) {
        return new Linear(velocity, false, 0);
    }

    /** The derivative of the whole term at a velocity, plus the mass over a step in pseudo-time, whose inverse is the rate. */
    Linear derivativeAt(IntFunction<double[]> velocity, double rate) {
        return new Linear(velocity, true, rate);
    }

    /** The term as a linear one. */
    final class Linear {
        private final Convection.Carrier[] carriers = new Convection.Carrier[forms.length];
        private final Inflow.Entry carrying;

        /** The traces of the velocity of a derivative. */
        private final double[][][] base;

        private Linear(IntFunction<double[]> velocity, boolean derivative, double rate) {
            this.base = new double[derivative ? forms.length : 0][][];
            this.carrying = inflow.of(velocity);
            solves.parallel().forEach(forms.length, 64, i -> {
                double[][] traces = forms[i].traces(velocity.apply(i));
                carriers[i] = forms[i].carrier(traces, rate, carrying.holds(i));
                if (derivative) {
                    base[i] = traces;
                }
            });
        }

        OseenFactors factors() {
            return factors;
        }

        /** What carrying a velocity adds to each cell's load. All ranks call it. */
        IntFunction<double[]> loads(IntFunction<double[]> velocity) {
            return loads(velocity, false);
        }

        /** How those loads change with a step, which in a derivative moves the carrier too. */
        IntFunction<double[]> changes(IntFunction<double[]> step) {
            return loads(step, base.length > 0);
        }

        private IntFunction<double[]> loads(IntFunction<double[]> velocity, boolean movesCarrier) {
            Inflow.Entry carried = inflow.of(velocity);
            return place -> {
                double[][] traces = forms[place].traces(velocity.apply(place));
                double[][] forces = Matrices.zeros(3, traces[0].length);
                forms[place].addForces(carriers[place], traces, forces);
                carried.addForces(place, carriers[place], forces);
                if (movesCarrier) {
                    Convection.Carrier change =
                            forms[place].change(carriers[place], traces, carrying.changesOfHolds(place, carried));
                    forms[place].addForces(change, base[place], forces);
                    carrying.addForces(place, change, forces);
                }
                double[] load = forms[place].load(forces);
                Matrices.scale(-density, load);
                return load;
            };
        }

        /** Oseen's matrix on some velocities of a cell, without the profile's part. */
        double[][] matrix(int place, double[][] velocities) {
            return forms[place].matrix(carriers[place], density, velocities);
        }
    }
}
