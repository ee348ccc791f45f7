package org.vemstokes;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.RunFluxes;
import org.vemstokes.internal.nonlinear.Outcome;
import org.vemstokes.internal.nonlinear.TimeStepper;
import org.vemstokes.internal.parallel.Parallel;

/** One unsteady run: it prepares a step's matrix, steps, and tells the listeners. */
final class TimeRun {
    private static final int SAMPLES = 32;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final Settings settings;
    private final DoubleFunction<StokesProblem> problems;
    private final TimeSteps steps;
    private final Parallel parallel;
    private final StokesProblem first;
    private final double mass;
    private final PreparedSolver prepared;
    private final RunFluxes fluxes;
    private final List<String> warnings;
    private boolean boundaryHasWarned;

    TimeRun(Settings settings, DoubleFunction<StokesProblem> problems, TimeSteps steps, Parallel parallel) {
        this.settings = settings;
        this.problems = problems;
        this.steps = steps;
        this.parallel = parallel;
        this.first = problems.apply(steps.time(1));
        double density = first.data().terms().density();
        this.mass = (density > 0 ? density : 1) / (TimeStepper.IMPLICIT * steps.time(1));
        this.prepared =
                PreparedSolver.of(settings, first.withTerms(terms -> terms.inStep(mass)), this::samples, parallel);
        this.fluxes = new RunFluxes(prepared.operators(parallel).discretisation(), this::samples, parallel);
        this.warnings = prepared.firstWarnings(first);
    }

    /** The problem at times all over the run, which the golden ratio keeps out of step with any period. */
    private Stream<FlowData> samples() {
        return IntStream.rangeClosed(1, SAMPLES)
                .mapToObj(i -> problems.apply(steps.time(steps.count()) * (i * GOLDEN_RATIO % 1))
                        .data())
                .filter(data -> first.data().structuralDifferenceFrom(data) == null);
    }

    StokesSolution run() {
        long begun = System.nanoTime();
        settings.listener.phase(Phase.LOADS);
        TimeStepper.Instant end = instant(first, steps.time(1));
        TimeStepper stepper = new TimeStepper(
                prepared.operators(parallel), end.data(), first.data().terms().density(), steps.initial);
        long loaded = System.nanoTime();
        settings.listener.phase(Phase.SOLVE);
        for (int step = 1; ; step++) {
            double time = steps.time(step);
            settings.listener.timeStep(step, steps.count(), time);
            StokesProblem problem = step == 1 ? first : problems.apply(time);
            double between = TimeStepper.IMPLICIT * time;
            Outcome outcome = step == 1
                    ? stepper.first(instant(problems.apply(between), between), end)
                    : stepper.next(instant(problem, time));
            boolean last = step == steps.count();
            if (last && outcome.result().converged()) {
                stepper.warning().ifPresent(this::warn);
            }
            StokesSolution flow;
            try {
                flow = prepared.solution(problem, outcome, last, warnings, begun, loaded, parallel);
            } catch (NotConvergedException e) {
                throw new NotConvergedException(
                        e.report(), "in step " + step + ", to t = " + (float) time + ", " + e.getMessage());
            }
            if (last || steps.listener != null) {
                flow = flow.solvedBy(again(problems, steps, step)).delivered();
            }
            if (steps.listener != null) {
                steps.listener.step(time, flow);
            }
            if (last) {
                return flow;
            }
        }
    }

    /** It is static so that a solution does not keep the run's matrices alive. */
    private static Function<StokesSolver, StokesSolution> again(
            DoubleFunction<StokesProblem> problems, TimeSteps steps, int step) {
        TimeSteps sofar = TimeSteps.until(steps.time(step), steps.time(1));
        VectorField initial = steps.initial;
        return solver -> solver.solve(problems, initial == null ? sofar : sofar.withInitial(initial));
    }

    private TimeStepper.Instant instant(StokesProblem problem, double time) {
        FlowData data = problem.data();
        String difference = first.data().structuralDifferenceFrom(data);
        difference = difference == null ? first.data().matrixDifferenceFrom(data) : difference;
        if (difference != null || data.terms().density() != first.data().terms().density()) {
            throw new InvalidInputException(
                    "the " + Objects.requireNonNullElse(difference, "density") + " at t = " + (float) time
                            + " is not that of the first step; only forces and boundary values may change in time");
        }
        FlowData inStep = data.withTerms(data.terms().inStep(mass));
        int before = warnings.size();
        // A net flux would otherwise be reported at every step.
        Consumer<String> warn = boundaryHasWarned ? warning -> {} : this::warn;
        double[] prescribed =
                prepared.operators(parallel).discretisation().prescribedValues(inStep, fluxes, warn, parallel);
        boundaryHasWarned |= warnings.size() > before;
        return new TimeStepper.Instant(inStep, prescribed);
    }

    private void warn(String warning) {
        warnings.add(warning);
        settings.listener.warning(warning);
    }
}
