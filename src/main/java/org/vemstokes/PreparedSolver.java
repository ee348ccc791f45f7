package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.BorderedSolver;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.RunFluxes;
import org.vemstokes.internal.assembly.SolvedPortion;
import org.vemstokes.internal.bddc.Bddc;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.krylov.BlockSchur;
import org.vemstokes.internal.nonlinear.Newton;
import org.vemstokes.internal.nonlinear.Operators;
import org.vemstokes.internal.nonlinear.Outcome;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * A factored Stokes operator, from {@link StokesSolver#prepare}. It solves any problem with the same mesh object,
 * the same viscosity and the same kind of condition on each face; forces and boundary values may differ, and no slip
 * counts as a velocity. Flow rates may differ too, but slip lengths may not. It is immutable, and in one JVM several threads may solve with it at once.
 *
 * <p>The permeability is part of the matrix, and the density is not. Under a rheology the matrix follows the flow, so only
 * the numbering and the subdomains are kept.
 */
public final class PreparedSolver {
    /** The first stage of a set-up: what does not depend on the size of the viscosity. */
    private record Structure(
            Settings settings, Discretisation discretisation, List<String> warnings, Gathering gathering) {}

    private final Structure structure;
    private final Settings settings;
    private final FlowData data;
    private final SolvePlan plan;
    /** Null under a rheology. */
    private final Operators.@Nullable Factored factored;

    private final long assemblyNanos;
    private final long setupNanos;

    /** The second and third stages, element matrices and factors, after the time that the first took. */
    private PreparedSolver(
            Structure structure,
            FlowData data,
            SolvePlan plan,
            Supplier<Assembly> elements,
            long numberingNanos,
            long planningNanos,
            Parallel parallel) {
        this.structure = structure;
        this.settings = structure.settings;
        this.data = data;
        this.plan = plan;
        plan.requireFit(settings, parallel);
        long start = System.nanoTime();
        settings.listener.phase(Phase.ASSEMBLY);
        Assembly assembly = data.terms().isShearDependent() ? null : elements.get();
        long assembled = System.nanoTime();
        settings.listener.phase(Phase.SETUP);
        try {
            this.factored = assembly == null ? null : factor(structure, plan, assembly, parallel);
        } catch (BreakdownException e) {
            throw new InvalidInputException(Advice.onBreakdown(e, settings, data), e);
        }
        this.assemblyNanos = numberingNanos + (assembled - start);
        this.setupNanos = planningNanos + (System.nanoTime() - assembled);
    }

    private static Operators.Factored factor(
            Structure structure, SolvePlan plan, Assembly assembly, Parallel parallel) {
        Settings settings = structure.settings;
        SaddleSolver solver = settings.method == SolverMethod.BLOCK_SCHUR
                ? new BlockSchur(assembly.system(), parallel)
                : Bddc.setUp(assembly.system(), plan.decomposition(), plan.options(), parallel);
        BorderedSolver bordered = new BorderedSolver(
                structure.discretisation, assembly, solver, settings.tolerance, settings.iterationLimit(), parallel);
        return new Operators.Factored(assembly, solver, bordered);
    }

    static PreparedSolver of(Settings settings, StokesProblem problem, Parallel parallel) {
        return of(settings, problem, Stream::empty, parallel);
    }

    /** For a run that has these problems at some other times. */
    static PreparedSolver of(
            Settings settings, StokesProblem problem, Supplier<Stream<FlowData>> otherTimes, Parallel parallel) {
        FlowData data = problem.data();
        long start = System.nanoTime();
        settings.listener.phase(Phase.PARTITION);
        List<String> warnings = new ArrayList<>();
        Discretiser discretiser = new Discretiser(settings, data, warningsTo(settings, warnings), parallel);
        long numbered = System.nanoTime();
        SolvePlan plan = SolvePlan.of(settings, data, discretiser, parallel);
        long planned = System.nanoTime();
        Discretisation discretisation = plan.discretisation();
        // Bad boundary values are refused now, not after the factorisation.
        discretisation.prescribedValues(
                data, new RunFluxes(discretisation, otherTimes, parallel), warning -> {}, parallel);
        return new PreparedSolver(
                new Structure(settings, discretisation, List.copyOf(warnings), new Gathering()),
                data,
                plan,
                () -> Assembly.of(discretisation, data, plan.decomposition().ownCells(), parallel),
                numbered - start + (System.nanoTime() - planned),
                planned - numbered,
                parallel);
    }

    /**
     * Returns a solver for a problem that differs from the prepared one in its viscosity or permeability. It keeps the numbering, the
     * subdomains and the elements' projections, and only factors anew. This solver stays valid.
     *
     * @throws InvalidInputException if the mesh or the kind of a condition is another
     * @throws InsufficientMemoryException if the heap is too small
     */
    public PreparedSolver withViscosityOf(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return settings.communicator.together(() -> {
            FlowData next = problem.data();
            requireNone(data.structuralDifferenceFrom(next), "prepare it anew");
            return settings.run(parallel -> new PreparedSolver(
                    structure,
                    next,
                    plan.withViscosityOf(settings, next),
                    () -> factored == null
                            ? Assembly.of(
                                    structure.discretisation,
                                    next,
                                    plan.decomposition().ownCells(),
                                    parallel)
                            : factored.assembly().withViscosityOf(next, parallel),
                    0,
                    0,
                    parallel));
        });
    }

    /**
     * Solves a problem that has the prepared matrix.
     *
     * @throws InvalidInputException if its matrix is another
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return checkAndSolve(problem, null);
    }

    /**
     * Solves such a problem to the same accuracy, starting from an earlier solution on the same mesh and of the same degree.
     * The nearer that is, the fewer iterations are needed.
     *
     * @throws InvalidInputException if the problem's matrix is another, or the start has another mesh or degree
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem, StokesSolution start) {
        Arguments.require(problem, "problem");
        Arguments.require(start, "start");
        return checkAndSolve(problem, start);
    }

    private StokesSolution checkAndSolve(StokesProblem problem, @Nullable StokesSolution start) {
        return settings.communicator.together(() -> {
            requireNone(data.structuralDifferenceFrom(problem.data()), "prepare it anew");
            requireNone(
                    factored == null
                                    || Objects.equals(
                                            data.terms().law(),
                                            problem.data().terms().law())
                            ? data.matrixDifferenceFrom(problem.data())
                            : "viscosity",
                    "prepare it anew, or call withViscosityOf");
            if (start != null
                    && (!start.problem().mesh().equals(data.mesh())
                            || start.flow().degree() != settings.degree)) {
                throw new InvalidInputException(
                        "the solution to start from has another mesh or another degree than this solver");
            }
            return settings.run(parallel -> solve(problem, start, parallel));
        });
    }

    private static void requireNone(@Nullable String difference, String remedy) {
        if (difference != null) {
            throw new InvalidInputException(
                    "this problem's " + difference + " is not the one that the solver was prepared for; " + remedy);
        }
    }

    StokesSolution solve(StokesProblem problem, @Nullable StokesSolution start, Parallel parallel) {
        long begun = System.nanoTime();
        Discretisation discretisation = structure.discretisation;
        settings.listener.phase(Phase.LOADS);
        List<String> warnings = firstWarnings(problem);
        FlowData given = problem.data();
        double[] prescribed = discretisation.prescribedValues(given, warningsTo(settings, warnings), parallel);
        Iterate earlier = start == null ? null : discretisation.unknownsOf(start.covering(discretisation));
        Operators operators = operators(parallel);
        if (factored == null || given.terms().isNonlinear()) {
            long checked = System.nanoTime();
            settings.listener.phase(Phase.SOLVE);
            Outcome outcome = Newton.solve(operators, given, prescribed, earlier);
            return solution(problem, outcome, true, warnings, begun, checked, parallel)
                    .delivered();
        }
        Assembly.Loads loads = factored.assembly().loads(given, parallel);
        long loaded = System.nanoTime();
        settings.listener.phase(Phase.SOLVE);
        Outcome outcome = operators.solve(factored, given, loads, prescribed, earlier == null ? null : earlier.x());
        return solution(problem, outcome, true, warnings, begun, loaded, parallel)
                .delivered();
    }

    /** The warnings of the structure and of a problem, to which a solve adds its own. */
    List<String> firstWarnings(StokesProblem problem) {
        List<String> warnings = new ArrayList<>(structure.warnings);
        problem.warnings().forEach(warningsTo(settings, warnings));
        return warnings;
    }

    Operators operators(Parallel parallel) {
        return new Operators(
                structure.discretisation,
                plan.decomposition().ownCells(),
                factored,
                assembly -> factor(structure, plan, assembly, parallel),
                new Operators.Control(settings.tolerance, settings.iterationLimit(), settings.listener),
                parallel);
    }

    /** Recovers the flow, with its error indicator if it is to be {@code judged}, or throws if there is none. */
    StokesSolution solution(
            StokesProblem problem,
            Outcome outcome,
            boolean judged,
            List<String> warnings,
            long begun,
            long loaded,
            Parallel parallel) {
        RefinedSolution result = outcome.result();
        if (!result.converged()) {
            SolveReport report = report(outcome, Double.NaN, parallel, begun, loaded, warnings);
            String failure = outcome.failure();
            throw failure == null
                    ? new NotConvergedException(report, settings)
                    : new NotConvergedException(report, failure);
        }
        if (judged) {
            outcome.digits().warning().ifPresent(warningsTo(settings, warnings));
        }
        SolvedPortion solved =
                outcome.assembly().solved(outcome.data(), outcome.loads(), result, plan.subdomains(), judged, parallel);
        solved.indicator()
                .warning(data.mesh(), structure.discretisation.portion(), settings.degree)
                .ifPresent(warningsTo(settings, warnings));
        return new StokesSolution(
                problem,
                solved,
                report(outcome, solved.indicator().total(), parallel, begun, loaded, warnings),
                settings,
                structure.gathering);
    }

    private SolveReport report(
            Outcome outcome, double errorIndicator, Parallel parallel, long begun, long loaded, List<String> warnings) {
        int subdomains = plan.decomposition().totals().subdomains();
        return Report.of(
                new Report.Size(
                        data.mesh().cellCount(),
                        VirtualSpace.unknownCount(data.mesh(), settings.degree),
                        structure.discretisation.faces(),
                        subdomains,
                        outcome.coarse().levels(),
                        outcome.coarse().primal()),
                Optional.of(plan.options()).filter(unused -> subdomains > 1),
                outcome.result(),
                outcome.outerIterations(),
                errorIndicator,
                new Report.Cost(
                        parallel.threads(),
                        plan.bytes(parallel.threads()),
                        assemblyNanos + loaded - begun,
                        setupNanos,
                        System.nanoTime() - loaded),
                warnings);
    }

    private static Consumer<String> warningsTo(Settings settings, List<String> warnings) {
        return warning -> {
            warnings.add(warning);
            settings.listener.warning(warning);
        };
    }
}
