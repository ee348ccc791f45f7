package org.vemstokes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Gathering;
import org.vemstokes.internal.assembly.RunFluxes;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.solve.border.BorderedSolver;
import org.vemstokes.internal.solve.nonlinear.LinearSolves;

/** A problem's system, made ready for solves: its plan, and its matrices with their solver. It is immutable. */
public final class Preparation {
    /** The first stage of a set-up: what does not depend on the size of the viscosity. */
    private record Structure(Settings settings, List<String> warnings, Gathering gathering) {}

    /** The time that the stages have taken. */
    record Nanos(long assembly, long setUp) {}

    private final Structure structure;
    private final FlowData data;
    private final SolverPlan plan;
    /** Nothing if the matrices follow the flow. */
    private final Optional<LinearSolves.Factored> fixed;

    private final Nanos nanos;

    /** The second and third stages: element matrices, and their solver. */
    private Preparation(
            Structure structure,
            FlowData data,
            SolverPlan plan,
            Supplier<Assembly> elements,
            Nanos sofar,
            Parallel parallel) {
        this.structure = structure;
        this.data = data;
        this.plan = plan;
        Settings settings = structure.settings;
        Footprint.reserve(plan, parallel);
        long start = System.nanoTime();
        settings.listener.phase(Phase.ASSEMBLY);
        Optional<Assembly> assembly = data.terms().isShearDependent() ? Optional.empty() : Optional.of(elements.get());
        long assembled = System.nanoTime();
        settings.listener.phase(Phase.SETUP);
        try {
            this.fixed = assembly.map(matrices -> factor(settings, plan, matrices, parallel));
        } catch (BreakdownException e) {
            throw new InvalidInputException(Advice.onBreakdown(e, settings, data), e);
        }
        this.nanos = new Nanos(sofar.assembly + assembled - start, sofar.setUp + System.nanoTime() - assembled);
    }

    private static LinearSolves.Factored factor(
            Settings settings, SolverPlan plan, Assembly assembly, Parallel parallel) {
        SaddleSolver solver = plan.setUp(assembly, parallel);
        BorderedSolver bordered = new BorderedSolver(
                plan.discretisation(), assembly, solver, settings.tolerance(), settings.iterationLimit(), parallel);
        return new LinearSolves.Factored(assembly, solver, bordered);
    }

    public static Preparation of(Settings settings, FlowData data, Parallel parallel) {
        return of(settings, data, Stream::empty, parallel);
    }

    /** For a run that has these problems at some other times. */
    static Preparation of(Settings settings, FlowData data, Supplier<Stream<FlowData>> otherTimes, Parallel parallel) {
        long start = System.nanoTime();
        settings.listener.phase(Phase.PARTITION);
        List<String> warnings = new ArrayList<>();
        Strategy.Task task = Strategy.Task.of(settings, data, settings.warningsTo(warnings), parallel);
        long numbered = System.nanoTime();
        SolverPlan plan = settings.strategy.plan(task);
        long planned = System.nanoTime();
        Discretisation discretisation = plan.discretisation();
        // Bad boundary values are refused now, not after the factorisation.
        discretisation.prescribedValues(
                data, new RunFluxes(discretisation, otherTimes, parallel), warning -> {}, parallel);
        return new Preparation(
                new Structure(settings, List.copyOf(warnings), new Gathering()),
                data,
                plan,
                () -> Assembly.of(discretisation, data, plan.ownCells(), parallel),
                new Nanos(numbered - start + System.nanoTime() - planned, planned - numbered),
                parallel);
    }

    public Preparation withViscosityOf(FlowData next, Parallel parallel) {
        requireNone(data.structuralDifferenceFrom(next), "prepare it anew");
        Supplier<Assembly> elements =
                () -> fixed.map(system -> system.assembly().withViscosityOf(next, parallel))
                        .orElseGet(() -> Assembly.of(plan.discretisation(), next, plan.ownCells(), parallel));
        return new Preparation(structure, next, plan.withViscosityOf(next), elements, new Nanos(0, 0), parallel);
    }

    /** Refuses a problem that has other unknowns or another matrix. */
    public void requireFits(FlowData other) {
        requireNone(data.structuralDifferenceFrom(other), "prepare it anew");
        boolean sameLaw = data.terms().isShearDependent()
                || Objects.equals(data.terms().law(), other.terms().law());
        requireNone(
                sameLaw ? data.matrixDifferenceFrom(other) : "viscosity", "prepare it anew, or call withViscosityOf");
    }

    private static void requireNone(@Nullable String difference, String remedy) {
        Arguments.check(
                difference == null,
                "this problem's " + difference + " is not the one that the solver was prepared for; " + remedy);
    }

    public Settings settings() {
        return structure.settings;
    }

    public SolverPlan plan() {
        return plan;
    }

    public Gathering gathering() {
        return structure.gathering;
    }

    List<String> warnings() {
        return structure.warnings;
    }

    Nanos nanos() {
        return nanos;
    }

    /** The linear solves of one job. */
    public LinearSolves solves(Parallel parallel) {
        Settings settings = structure.settings;
        return new LinearSolves(
                plan.discretisation(),
                plan.ownCells(),
                fixed.<LinearSolves.Systems>map(system -> system)
                        .orElseGet(() ->
                                new LinearSolves.FollowingFlow(assembly -> factor(settings, plan, assembly, parallel))),
                new LinearSolves.Control(settings.tolerance(), settings.iterationLimit(), settings.listener),
                parallel);
    }
}
