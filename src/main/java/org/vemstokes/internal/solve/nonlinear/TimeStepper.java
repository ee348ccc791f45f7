package org.vemstokes.internal.solve.nonlinear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/**
 * The backward difference formula of order 2, with convection extrapolated from the last two steps. Each step is an
 * implicit Euler step of two thirds its length, from a blend of earlier flows. The first takes two of these, to two
 * thirds of the step and then from one third to its end, so that one matrix serves the whole run.
 */
public final class TimeStepper {
    /** The share of a step over which the implicit Euler step goes. */
    public static final double IMPLICIT = 2.0 / 3;

    /** A fluid that has slowed to this share of its top speed keeps its least shear rate, or it would stiffen without end. */
    private static final double SLOWEST = 1e-8;

    /** And at this share it has stopped. */
    private static final double STOPPED = 1e-30;

    /** What a later step needs of a flow, by own cell: its product with the mass matrix, and its convection's moments. */
    private record Level(
            double[][] momentum,
            double[][] convection,
            @Nullable Iterate flow) {}

    /** A problem at one time, with its boundary values. */
    public record Instant(FlowData data, double[] prescribed) {}

    private final LinearSolves solves;
    private final double density;
    private final double mass;
    private final SymmetricMatrix[] masses;
    private final Convection.OnCell[] convection;
    private final StabilityWatch watch;
    private final RoundingWatch rounding = new RoundingWatch();
    private Level earlier;
    private Level latest;

    /**
     * Starts from a velocity, or from rest.
     *
     * @param data the problem of a step, with its mass
     * @param density the factor of the convective term, or zero
     */
    public TimeStepper(LinearSolves solves, FlowData data, double density, @Nullable VectorField initial) {
        int[] cells = solves.cells();
        this.solves = solves;
        this.density = density;
        this.mass = data.terms().mass();
        this.masses = new SymmetricMatrix[cells.length];
        this.convection = new Convection.OnCell[density > 0 ? cells.length : 0];
        this.watch = new StabilityWatch(solves, solves.discretisation().onPieces(data));
        Convection form = new Convection(solves.discretisation().space().degree);
        double[][] momentum = new double[cells.length][];
        double[][] moments = new double[cells.length][0];
        solves.discretisation().forKernels(cells, Reach.VELOCITY, solves.parallel(), (i, kernel) -> {
            masses[i] = kernel.mass();
            momentum[i] = initial == null ? new double[masses[i].order()] : kernel.load(initial, Vector3.ZERO);
            if (density > 0) {
                convection[i] = kernel.convection(form);
                moments[i] = convect(i, initial == null ? momentum[i] : kernel.projection(initial));
            }
        });
        this.latest = new Level(momentum, moments, null);
        this.earlier = latest;
    }

    /** Takes the first step, given the problem at two thirds of it and at its end. */
    public LastIterate first(Instant between, Instant end) {
        Level start = latest;
        LastIterate outcome = euler(between, 0, 0);
        if (outcome.result().converged()) {
            outcome = euler(end, -0.5, 0.5);
            earlier = start;
        }
        return outcome;
    }

    public LastIterate next(Instant end) {
        return euler(end, 1.0 / 3, 1);
    }

    /** What to tell of steps that were stable but may have been too long. */
    public Optional<String> warning() {
        return watch.warning();
    }

    /** Goes on from the latest level plus {@code lead} times its last change; convection is extrapolated by {@code reach}. */
    private LastIterate euler(Instant end, double lead, double reach) {
        double[][] expected =
                solves.forCells(i -> Iterate.combined(1 + reach, latest.convection[i], -reach, earlier.convection[i]));
        double[][] loads = solves.forCells(i -> {
            double[] load = Iterate.combined(mass * (1 + lead), latest.momentum[i], -mass * lead, earlier.momentum[i]);
            if (density > 0) {
                convection[i].addLoad(-density, expected[i], load);
            }
            return load;
        });
        Iterate guess = latest.flow == null || earlier.flow == null
                ? latest.flow
                : latest.flow.combined(1 + reach, -reach, earlier.flow);
        LastIterate outcome = solve(end, loads, guess);
        if (!outcome.result().converged()) {
            return outcome;
        }
        Iterate found = outcome.iterate(solves.parallel());
        double speed = solves.discretisation().largest(found.x().velocity());
        rounding.observe(outcome.digits(), speed, () -> memory(outcome, loads));
        Iterate flow = speed < STOPPED * rounding.topSpeed() ? found.withoutMotion() : found;
        double[][] values = solves.forCells(i -> solves.values(i, flow));
        double[][] momentum = solves.forCells(i -> {
            double[] product = new double[values[i].length];
            masses[i].addProduct(values[i], product, 0);
            return product;
        });
        earlier = latest;
        latest = new Level(momentum, density > 0 ? solves.forCells(i -> convect(i, values[i])) : expected, flow);
        if (density > 0) {
            watch.observe(solves.forCells(i -> new double[] {
                Matrices.dot(values[i], momentum[i]),
                density
                        * density
                        * convection[i].squaredNorm(Iterate.combined(1, latest.convection[i], -1, expected[i]))
            }));
        }
        return watch.failure().map(outcome::failed).orElse(outcome).with(rounding.digits());
    }

    /** The share of a step's flow that the earlier ones' loads account for. */
    private double memory(LastIterate outcome, double[][] loads) {
        CellVectors vectors = new CellVectors(outcome.assembly());
        SaddleSystem system = outcome.assembly().system();
        SaddleVector history = outcome.assembly()
                .plus(vectors.noLoads(), i -> loads[i], solves.parallel())
                .rightHandSide();
        return Norms.of(system, system.structure().prescribed(), history, solves.parallel())
                        .scaled()
                / outcome.result().state().balance().borne().scaled();
    }

    private LastIterate solve(Instant end, double[][] loads, @Nullable Iterate guess) {
        if (!(solves.systems() instanceof LinearSolves.Factored fixed)) {
            return Newton.solve(
                    solves,
                    new Equations(solves, end.data, end.prescribed, i -> loads[i], SLOWEST * rounding.topSpeed()),
                    guess);
        }
        Loads all = fixed.assembly()
                .plus(fixed.assembly().loads(end.data, solves.parallel()), i -> loads[i], solves.parallel());
        return solves.solve(fixed, end.data, all, end.prescribed, guess == null ? null : guess.x());
    }

    private double[] convect(int place, double[] values) {
        double[] polynomials = convection[place].polynomials(values);
        return convection[place].moments(polynomials, polynomials);
    }
}
