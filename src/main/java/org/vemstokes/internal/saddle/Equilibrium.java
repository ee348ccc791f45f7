package org.vemstokes.internal.saddle;

import java.util.function.UnaryOperator;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** A system with a load and prescribed values, which any flow can be judged by. */
public final class Equilibrium {
    /** What a product with the matrix loses, as a share of the diagonal's part in it. */
    private static final double ROUNDING = 2e-15;

    private static final double LOAD_ROUNDING = 4e-16;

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
    private final double[] prescribed;
    private final boolean[] given;
    private final UnaryOperator<double[]> unborne;
    private final Parallel parallel;
    private final SaddleVector zero;

    /** Minus the matrix's product with the prescribed values. */
    private final SaddleVector lifted;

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
        this.prescribed = prescribed;
        this.given = given;
        this.unborne = unborne;
        this.parallel = parallel;
        this.zero = SaddleVector.zero(system.structure());
        this.lifted = system.residual(zero, new SaddleVector(prescribed, zero.pressure()), parallel);
        this.load = norms(sum(b, 1, lifted)).scaled();
        this.ofData = system.sizeOfProduct(prescribed);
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
        return state(prescribed.clone(), FinePressure.of(zero.pressure()), lifted);
    }

    /** With the free unknowns and the pressures of another flow. */
    public State near(double[] velocity, FinePressure pressure) {
        double[] joined = prescribed.clone();
        for (int unknown = 0; unknown < joined.length; unknown++) {
            joined[unknown] = given[unknown] ? joined[unknown] : velocity[unknown];
        }
        return at(joined, pressure);
    }

    /** The velocity must have the prescribed values, and is taken over. */
    public State at(double[] velocity, FinePressure pressure) {
        SaddleVector product = system.residual(zero, new SaddleVector(velocity, zero.pressure()), parallel);
        return state(velocity, pressure, product);
    }

    private State state(double[] velocity, FinePressure pressure, SaddleVector negatedProduct) {
        double[] left = pressure.takenFrom(b.velocity(), system);
        SaddleVector residual = sum(new SaddleVector(left, b.pressure()), 1, negatedProduct);
        double[] rounding = new double[left.length];
        for (int unknown = 0; unknown < left.length; unknown++) {
            rounding[unknown] = LOAD_ROUNDING * (Math.abs(b.velocity()[unknown]) + Math.abs(left[unknown]));
        }
        Norms ofLoad = norms(new SaddleVector(rounding, zero.pressure()));
        system.addSizeOfProduct(ROUNDING, velocity, rounding);
        Norms floor = norms(new SaddleVector(rounding, zero.pressure()));
        double[] unbalanced = unborne.apply(residual.velocity());
        // The multipliers' loads belong to the whole, and show only in the residual.
        double ofMultipliers = unbalanced == residual.velocity()
                ? 0
                : norms(sum(residual, -1, new SaddleVector(unbalanced, residual.pressure())))
                        .scaled();
        Balance balance = new Balance(
                norms(new SaddleVector(unbalanced, residual.pressure())),
                norms(sum(lifted, -1, negatedProduct)),
                // The prescribed fluxes are rounded too, though their own rows do not count.
                new Norms(Math.max(floor.scaled(), ROUNDING * ofData), floor.forces(), floor.velocities()),
                ofLoad,
                // Where the prescribed values alone solve the system, the load is itself rounding.
                (load > ROUNDING * ofData ? load : ofData) + ofMultipliers);
        return new State(velocity, pressure, residual, balance, system.divergence(velocity, residual.pressure()));
    }

    private Norms norms(SaddleVector vector) {
        return Norms.of(system, given, vector);
    }

    private static SaddleVector sum(SaddleVector first, double factor, SaddleVector second) {
        SaddleVector sum = first.times(1);
        Matrices.addScaled(factor, second.velocity(), sum.velocity());
        Matrices.addScaled(factor, second.pressure(), sum.pressure());
        return sum;
    }
}
