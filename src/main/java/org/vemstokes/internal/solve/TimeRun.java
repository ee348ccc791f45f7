package org.vemstokes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.RunFluxes;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.solve.nonlinear.LastIterate;
import org.vemstokes.internal.solve.nonlinear.TimeStepper;

/** One unsteady run: it prepares a step's matrix, and then takes one step after another. */
public final class TimeRun {
    private static final int SAMPLES = 32;

    /** A larger error of the time step gives a warning. */
    private static final double NOTABLE = 0.02;

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    /**
     * What is to be run.
     *
     * @param first the problem at the end of the first step, with its warnings
     * @param initial the velocity at time 0, or null for rest
     */
    public record Course(
            FlowData first,
            List<String> warnings,
            DoubleFunction<FlowData> problems,
            IntToDoubleFunction times,
            int steps,
            @Nullable VectorField initial) {}

    private final Course course;
    private final double mass;
    private final Preparation prepared;
    private final Parallel parallel;
    private final RunFluxes fluxes;
    private final SolveLog log;
    private final TimeStepper.Instant firstEnd;
    private final TimeStepper stepper;
    private final FastestStep fastest = new FastestStep();
    private boolean boundaryHasWarned;

    public TimeRun(Settings settings, Course course, Parallel parallel) {
        this.course = course;
        this.parallel = parallel;
        double density = course.first.terms().inertia();
        double step = course.times.applyAsDouble(1);
        this.mass = (density > 0 ? density : 1) / (TimeStepper.IMPLICIT * step);
        this.prepared = Preparation.of(settings, inStep(course.first), this::samples, parallel);
        this.fluxes = new RunFluxes(prepared.plan().discretisation(), this::samples, parallel);
        this.log = new SolveLog(prepared, course.warnings, parallel);
        this.firstEnd = instant(course.first, step);
        this.stepper = new TimeStepper(prepared.solves(parallel), firstEnd.data(), step, course.initial);
        if (density == 0) {
            log.warn(
                    "No density was given, so the time steps take a density of 1, and no convection. Give the fluid's, and turn convection off if it is not wanted.");
        }
        log.beginSolving();
    }

    public Preparation prepared() {
        return prepared;
    }

    /** Takes a step, counted from 1, given the problem at its end. */
    public Ending step(int step, FlowData end) {
        double time = course.times.applyAsDouble(step);
        double between = TimeStepper.IMPLICIT * time;
        LastIterate last = step == 1
                ? stepper.first(instant(course.problems.apply(between), between), firstEnd)
                : stepper.next(instant(end, time));
        // What an iterative solver leaves of a fluid at rest follows no step.
        double estimate = stepper.error();
        double error = last.digits().atRest() && estimate > 0 ? 0 : estimate;
        if (step == course.steps && last.result().converged()) {
            warnOfStep(error);
            fastest.warning(last.result().x().velocity(), parallel).ifPresent(log::warn);
        }
        Ending ending = step == course.steps ? log.end(last, error) : log.pass(last, error);
        if (step < course.steps
                && ending instanceof Ending.Flow flow
                && end.terms().density() > 0) {
            fastest.observe(time, flow, last.result().state().balance());
        }
        return ending instanceof Ending.Failure failure
                ? new Ending.Failure(
                        "in step " + step + ", to t = " + (float) time + ", " + failure.reason(), ending.figures())
                : ending;
    }

    private void warnOfStep(double error) {
        if (Double.isNaN(error)) {
            log.warn("The error of the time step is not known, since that takes three steps.");
        } else if (error > NOTABLE) {
            log.warn(String.format(
                    Locale.ROOT,
                    "The time step is too long: the flow may be off by about %.0f%%. Halving the step takes three quarters of that away.",
                    100 * error));
        }
    }

    /** The problem at times all over the run, which the golden ratio keeps out of step with any period. */
    private Stream<FlowData> samples() {
        return IntStream.rangeClosed(1, SAMPLES)
                .mapToObj(i -> course.problems.apply(course.times.applyAsDouble(course.steps) * (i * GOLDEN_RATIO % 1)))
                .filter(data -> course.first.structuralDifferenceFrom(data) == null);
    }

    private FlowData inStep(FlowData data) {
        return data.withTerms(data.terms().inStep(mass));
    }

    private TimeStepper.Instant instant(FlowData data, double time) {
        String difference = course.first.structuralDifferenceFrom(data);
        difference = difference == null ? course.first.matrixDifferenceFrom(data) : difference;
        if (difference != null
                || data.terms().density() != course.first.terms().density()
                || data.terms().inertia() != course.first.terms().inertia()) {
            throw new InvalidInputException(
                    "the " + Objects.requireNonNullElse(difference, "density") + " at t = " + (float) time
                            + " is not that of the first step; only forces and boundary values may change in time");
        }
        FlowData inStep = inStep(data);
        List<String> warnings = new ArrayList<>();
        double[] prescribed =
                prepared.plan().discretisation().prescribedValues(inStep, fluxes, warnings::add, parallel);
        // A net flux would otherwise be reported at every step.
        if (!boundaryHasWarned) {
            warnings.forEach(log::warn);
            boundaryHasWarned = !warnings.isEmpty();
        }
        return new TimeStepper.Instant(inStep, prescribed);
    }
}
