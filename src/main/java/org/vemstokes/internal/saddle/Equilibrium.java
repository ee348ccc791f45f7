package org.vemstokes.internal.saddle;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.parallel.Parallel;

/** A system with a load and prescribed values, which any flow can be judged by. */
public final class Equilibrium {
    /** What a product with the matrix loses, as a share of the diagonal's part in it. */
    private static final double ROUNDING = 2e-15;

    private static final double LOAD_ROUNDING = 4e-16;
    private static final int ENTRIES_PER_TASK = 1 << 14;

    /**
     * A flow, and how it meets the equations.
     *
     * @param residual {@code b - K x} in every row, so that the rows of prescribed unknowns hold their reactions, negated
     * @param divergence the largest flux imbalance of a cell over the largest flux
     */
    public record State(
            double[] velocity, FinePressure pressure, SaddleVector residual, Balance balance, double divergence) {
        public SaddleVector x() {
            return new SaddleVector(velocity, pressure.leading());
        }

        public boolean isFreeOfDivergence() {
            return divergence <= 1e-12;
        }

        /** With another scaled norm of the residual, for equations that the system does not hold. */
        public State withScaledError(double norm) {
            Norms error =
                    new Norms(norm, balance.error().forces(), balance.error().velocities());
            Balance wider =
                    new Balance(error, balance.borne(), balance.rounding(), balance.loadRounding(), balance.load());
            return new State(velocity, pressure, residual, wider, divergence);
        }
    }

    private final SaddleSystem system;
    private final SaddleVector b;

    private final boolean[] given;
    private final UnaryOperator<double[]> unborne;
    private final Parallel parallel;
    private final double[] noPressure;

    /** The prescribed values, and the matrix's product with them. */
    private record Lift(double[] values, SaddleVector product) {}

    /** Null if they are all zero. */
    private final @Nullable Lift lifted;

    private final double load;

    /** The scaled norm of the prescribed values' forces, before they cancel. */
    private final double ofData;

    /** {@code prescribed} is zero at the free unknowns. */
    public Equilibrium(SaddleSystem system, SaddleVector b, double[] prescribed, Parallel parallel) {
        this(system, b, prescribed, system.structure().prescribed(), UnaryOperator.identity(), parallel);
    }

    /**
     * For a system with borders.
     *
     * @param given the unknowns whose equations do not count
     * @param unborne returns forces less what the borders' multipliers bear, or the same array if there are none
     */
    public Equilibrium(
            SaddleSystem system,
            SaddleVector b,
            double[] prescribed,
            boolean[] given,
            UnaryOperator<double[]> unborne,
            Parallel parallel) {
        this.system = system;
        this.b = b;

        this.given = given;
        this.unborne = unborne;
        this.parallel = parallel;
        this.noPressure = new double[system.structure().cellCount()];
        double largest = parallel.max(prescribed.length, ENTRIES_PER_TASK, i -> Math.abs(prescribed[i]));
        this.lifted = system.communicator().any(largest != 0) ? new Lift(prescribed, product(prescribed)) : null;
        this.load = beyondLift(b).scaled();
        this.ofData = lifted == null ? 0 : system.sizeOfProduct(prescribed, parallel);
    }

    private SaddleVector product(double[] velocity) {
        SaddleVector product = SaddleVector.zero(system.structure());
        system.product(parallel).apply(new SaddleVector(velocity, noPressure), product);
        return product;
    }

    Parallel parallel() {
        return parallel;
    }

    /** The scaled norm of the whole load, with that of the prescribed values. */
    double load() {
        return load;
    }

    /** With all free unknowns at zero. */
    State atRest() {
        return state(
                prescribed(),
                FinePressure.of(noPressure),
                lifted == null ? SaddleVector.zero(system.structure()) : lifted.product.times(1));
    }

    /** In a new array. */
    private double[] prescribed() {
        return lifted == null ? new double[given.length] : lifted.values.clone();
    }

    /** With the free unknowns and the pressures of another flow. */
    public State near(double[] velocity, FinePressure pressure) {
        double[] joined = prescribed();
        for (int unknown = 0; unknown < joined.length; unknown++) {
            joined[unknown] = given[unknown] ? joined[unknown] : velocity[unknown];
        }
        return at(joined, pressure);
    }

    /** The velocity must have the prescribed values, and is taken over. */
    public State at(double[] velocity, FinePressure pressure) {
        return state(velocity, pressure, product(velocity));
    }

    /** The velocity's product with the matrix is taken over, and becomes the residual. */
    private State state(double[] velocity, FinePressure pressure, SaddleVector residual) {
        Norms borne = beyondLift(residual);
        double[] forces = residual.velocity();
        double[] fluxes = residual.pressure();
        IntToDoubleFunction left = pressure.takenFrom(b.velocity(), system);
        parallel.forEach(forces.length, ENTRIES_PER_TASK, i -> forces[i] = left.applyAsDouble(i) - forces[i]);
        parallel.forEach(fluxes.length, ENTRIES_PER_TASK, cell -> fluxes[cell] = b.pressure()[cell] - fluxes[cell]);
        IntToDoubleFunction rounding =
                i -> LOAD_ROUNDING * (Math.abs(b.velocity()[i]) + Math.abs(left.applyAsDouble(i)));
        Norms floor = norms(i -> rounding.applyAsDouble(i) + ROUNDING * system.sizeOfProduct(velocity, i));
        SaddleVector unbalanced = new SaddleVector(unborne.apply(forces), fluxes);
        // The multipliers' loads belong to the whole, and show only in the residual.
        double ofMultipliers = unbalanced.velocity() == forces
                ? 0
                : distance(residual, unbalanced).scaled();
        Balance balance = new Balance(
                Norms.of(system, given, unbalanced, parallel),
                borne,
                // The prescribed fluxes are rounded too, though their own rows do not count.
                new Norms(Math.max(floor.scaled(), ROUNDING * ofData), floor.forces(), floor.velocities()),
                norms(rounding),
                // Where the prescribed values alone solve the system, the load is itself rounding.
                (load > ROUNDING * ofData ? load : ofData) + ofMultipliers);
        return new State(velocity, pressure, residual, balance, system.divergence(velocity, fluxes, parallel));
    }

    private Norms norms(IntToDoubleFunction forces) {
        return Norms.of(system, given, forces, cell -> 0, parallel);
    }

    private Norms beyondLift(SaddleVector vector) {
        return lifted == null ? Norms.of(system, given, vector, parallel) : distance(vector, lifted.product);
    }

    private Norms distance(SaddleVector one, SaddleVector other) {
        return Norms.of(
                system,
                given,
                i -> one.velocity()[i] - other.velocity()[i],
                cell -> one.pressure()[cell] - other.pressure()[cell],
                parallel);
    }
}
