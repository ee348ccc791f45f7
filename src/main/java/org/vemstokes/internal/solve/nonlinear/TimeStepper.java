package org.vemstokes.internal.solve.nonlinear;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.internal.solve.border.BorderEquations;

/**
 * The backward difference formula of order 2, in which the velocity that carries the flow is extrapolated from the last two steps. Each step is an
 * implicit Euler step of two thirds its length, from a blend of earlier flows. The first takes two of these, to two
 * thirds of the step and then from one third to its end, so that one symmetric matrix serves the whole run.
 */
public final class TimeStepper {
    /** The share of a step over which the implicit Euler step goes. */
    public static final double IMPLICIT = 2.0 / 3;

    /** A fluid that has slowed to this share of its top speed keeps its least shear rate, or it would stiffen without end. */
    private static final double SLOWEST = 1e-8;

    /** And at this share it has stopped. */
    private static final double STOPPED = 1e-30;

    /** A problem at one time, with its boundary values. */
    public record Instant(FlowData data, double[] prescribed) {}

    /** A level, with its flow unless it is the start. */
    private record State(Level level, @Nullable Iterate flow) {}

    /** An Euler step goes on from the latest level plus {@code lead} times its last change, and its carrier is extrapolated by {@code reach}. */
    private enum Stage {
        OPENING(0, 0),
        CLOSING(-0.5, 0.5),
        LATER(1.0 / 3, 1);

        final double lead;
        final double reach;

        Stage(double lead, double reach) {
            this.lead = lead;
            this.reach = reach;
        }
    }

    private final LinearSolves solves;
    private final Masses masses;
    private final Windkessels windkessels;
    private final @Nullable Inertia inertia;
    private final TimeError error;
    private final Course course;

    /** The same run without convection, which gives the openings their profiles. */
    private final Course creeping;

    private @Nullable ResidualScale fixedScale;

    /** Starts from a velocity, or from rest. The problem is that of a step, with its mass. */
    public TimeStepper(LinearSolves solves, FlowData data, double step, @Nullable VectorField initial) {
        int[] cells = solves.cells();
        this.solves = solves;
        this.masses = new Masses(solves, data, new SymmetricMatrix[cells.length]);
        this.windkessels = new Windkessels(solves.discretisation(), IMPLICIT * step);
        this.inertia = data.terms().density() > 0 ? new Inertia(solves, data) : null;
        double[][] values = new double[cells.length][];
        solves.discretisation().forKernels(cells, Reach.VELOCITY, solves.parallel(), (i, kernel) -> {
            masses.matrices()[i] = kernel.mass();
            values[i] = initial == null ? new double[masses.matrices()[i].order()] : kernel.projection(initial);
        });
        Level start = new Level(values, new double[windkessels.count()]);
        this.course = new Course(start);
        this.creeping = new Course(start);
        this.error = new TimeError(solves, masses, start);
    }

    /** Takes the first step, given the problem at two thirds of it and at its end. */
    public LastIterate first(Instant between, Instant end) {
        LastIterate outcome = take(Stage.OPENING, between);
        return outcome.result().converged() ? take(Stage.CLOSING, end) : outcome;
    }

    public LastIterate next(Instant end) {
        return take(Stage.LATER, end);
    }

    /** See {@link TimeError#share}. */
    public double error() {
        return error.share();
    }

    private LastIterate take(Stage stage, Instant end) {
        Inertia.Linear oseen = null;
        if (inertia != null) {
            if (inertia.needsProfile()) {
                LastIterate without = creeping.euler(stage, end, null).last();
                if (!without.result().converged()) {
                    return without;
                }
                inertia.setProfile(i -> creeping.latest.level.values()[i]);
            }
            double[][] carrier = course.latest
                    .level
                    .beyond(course.earlier.level, stage.reach, solves)
                    .values();
            oseen = inertia.carriedBy(i -> carrier[i]);
        }
        Newton.Solved solved = course.euler(stage, end, oseen);
        Iterate flow = course.latest.flow;
        if (stage != Stage.OPENING && solved.last().result().converged() && flow != null) {
            error.observe(
                    course.latest.level,
                    new TimeError.Step(
                            solved.last().assembly(),
                            solved.step(),
                            flow,
                            end.data,
                            defect(oseen),
                            port -> windkessels.kept(end.data, port)));
        }
        return solved.last();
    }

    /** The loads by which the extrapolated carrier missed the latest flow's own convection. */
    private IntFunction<double[]> defect(Inertia.@Nullable Linear oseen) {
        if (inertia == null || oseen == null) {
            return i -> CondensedCell.NO_LOAD;
        }
        IntFunction<double[]> velocity = i -> course.latest.level.values()[i];
        IntFunction<double[]> taken = oseen.loads(velocity);
        IntFunction<double[]> own = inertia.carriedBy(velocity).loads(velocity);
        return i -> Iterate.combined(1, taken.apply(i), -1, own.apply(i));
    }

    /** One sequence of flows. */
    private final class Course {
        private final RoundingWatch rounding = new RoundingWatch();
        private State earlier;
        private State latest;

        Course(Level start) {
            this.latest = new State(start, null);
            this.earlier = latest;
        }

        Newton.Solved euler(Stage stage, Instant end, Inertia.@Nullable Linear oseen) {
            Level start = latest.level.beyond(earlier.level, stage.lead, solves);
            double[][] loads = solves.forCells(i -> masses.load(i, start));
            Iterate guess = latest.flow == null || earlier.flow == null
                    ? latest.flow
                    : latest.flow.combined(1 + stage.reach, -stage.reach, earlier.flow);
            Newton.Solved solved = solve(
                    new Instant(windkessels.from(end.data, start.charges()), end.prescribed), loads, oseen, guess);
            LastIterate outcome = solved.last();
            if (!outcome.result().converged()) {
                return solved;
            }
            Iterate found = outcome.iterate(solves.parallel());
            double speed = solves.discretisation().largest(found.x().velocity());
            rounding.observe(outcome.digits(), speed, () -> memory(outcome, loads));
            Iterate flow = speed < STOPPED * rounding.topSpeed() ? found.withoutMotion() : found;
            earlier = stage == Stage.CLOSING ? earlier : latest;
            latest = new State(
                    new Level(
                            solves.forCells(i -> solves.values(i, flow)),
                            windkessels.after(
                                    end.data, start.charges(), flow.x().velocity())),
                    flow);
            return new Newton.Solved(outcome.with(rounding.digits()), solved.step());
        }

        private Newton.Solved solve(
                Instant end, double[][] loads, Inertia.@Nullable Linear oseen, @Nullable Iterate guess) {
            if (oseen != null || !(solves.systems() instanceof LinearSolves.Factored fixed)) {
                return Newton.solve(
                        solves,
                        new Equations(
                                solves, end.data, end.prescribed, i -> loads[i], SLOWEST * rounding.topSpeed(), oseen),
                        guess);
            }
            if (fixedScale == null) {
                fixedScale = new ResidualScale(
                        fixed.assembly().system(),
                        new BorderEquations(fixed.assembly(), solves.parallel()),
                        solves.discretisation().space().rotationMoments());
            }
            Loads all = fixed.assembly()
                    .plus(fixed.assembly().loads(end.data, solves.parallel()), i -> loads[i], solves.parallel());
            NewtonStep step = new NewtonStep(solves, fixed, end.data, fixedScale, null);
            return new Newton.Solved(
                    solves.solve(fixed, end.data, all, end.prescribed, guess == null ? null : guess.x()), () -> step);
        }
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
}
