package org.vemstokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.bddc.Bddc;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.krylov.BlockSchur;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * A factored Stokes operator, from {@link StokesSolver#prepare}. It solves any problem with the same mesh object,
 * the same viscosity and the same kind of condition on each face; forces and boundary values may differ, and no slip
 * counts as a velocity. In one JVM, several threads may solve with it at once.
 */
public final class PreparedSolver {
    private final Settings settings;
    private final FlowData data;
    private final List<String> setupWarnings = new ArrayList<>();
    private final Discretisation discretisation;
    private final SolvePlan plan;
    private final Assembly assembly;
    private final SaddleSolver solver;
    private final long assemblyNanos;
    private final long setupNanos;

    PreparedSolver(Settings settings, StokesProblem problem, Parallel parallel) {
        this.settings = settings;
        this.data = problem.data();
        long start = System.nanoTime();
        settings.listener.phase(Phase.PARTITION);
        this.discretisation = new Discretisation(data, settings.degree, warningsTo(setupWarnings), parallel);
        // Bad boundary values are refused now, not after the factorisation.
        discretisation.prescribedValues(data, warning -> {}, parallel);
        long numbered = System.nanoTime();
        this.plan = SolvePlan.of(settings, data, discretisation, parallel);
        plan.requireFit(settings, parallel);
        long planned = System.nanoTime();
        settings.listener.phase(Phase.ASSEMBLY);
        int[] ownCells = plan.decomposition().cellsOfRank(settings.communicator.rank());
        this.assembly = new Assembly(discretisation, data, ownCells, settings.communicator, parallel);
        long assembled = System.nanoTime();
        settings.listener.phase(Phase.SETUP);
        try {
            this.solver = settings.method == SolverMethod.BLOCK_SCHUR
                    ? new BlockSchur(assembly.system(), parallel)
                    : Bddc.setUp(assembly.system(), plan.decomposition(), plan.options(), parallel);
        } catch (BreakdownException e) {
            throw new InvalidInputException(
                    "the system is singular to working precision (" + e.getMessage()
                            + "). The viscosity's contrast, here " + (float) data.contrast()
                            + ", or the cells' aspect ratios are too extreme, or the boundary conditions barely hold the fluid",
                    e);
        }
        this.assemblyNanos = (numbered - start) + (assembled - planned);
        this.setupNanos = (planned - numbered) + (System.nanoTime() - assembled);
    }

    /**
     * Solves a problem that has the prepared matrix.
     *
     * @throws InvalidInputException if its matrix is another
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem) {
        return settings.communicator.together(() -> checkAndSolve(problem));
    }

    private StokesSolution checkAndSolve(StokesProblem problem) {
        String difference = data.differenceFrom(problem.data());
        if (difference != null) {
            throw new InvalidInputException("this problem's " + difference
                    + " is not the one that the solver was prepared for; prepare it anew");
        }
        return settings.run(parallel -> solve(problem, parallel));
    }

    StokesSolution solve(StokesProblem problem, Parallel parallel) {
        long start = System.nanoTime();
        settings.listener.phase(Phase.LOADS);
        List<String> warnings = new ArrayList<>(setupWarnings);
        problem.warnings().forEach(warningsTo(warnings));
        double[] prescribed = discretisation.prescribedValues(problem.data(), warningsTo(warnings), parallel);
        Assembly.Loads loads = assembly.loads(problem.data(), parallel);
        long loaded = System.nanoTime();
        settings.listener.phase(Phase.SOLVE);
        AtomicInteger count = new AtomicInteger();
        RefinedSolution result = RefinedSolution.solve(
                assembly.system(),
                solver,
                loads.rightHandSide(),
                prescribed,
                settings.tolerance,
                settings.iterationLimit(),
                residual -> settings.listener.iteration(count.incrementAndGet(), residual),
                parallel);
        DiscreteFlow flow =
                new DiscreteFlow(assembly.recover(problem.data(), loads, result.x(), result.residual(), parallel));
        SolveReport report = report(result, parallel.threads(), loaded - start, System.nanoTime() - loaded, warnings);
        if (!result.converged()) {
            throw new NotConvergedException(report, settings.tolerance, settings.iterationLimit());
        }
        int[] subdomains = new int[data.mesh().cellCount()];
        Arrays.setAll(subdomains, plan.decomposition()::subdomainOf);
        return new StokesSolution(problem, flow, subdomains, report, settings);
    }

    private SolveReport report(
            RefinedSolution result, int threads, long loadNanos, long solveNanos, List<String> warnings) {
        int subdomains = plan.decomposition().subdomainCount();
        return Report.of(
                new Report.Size(
                        data.mesh().cellCount(),
                        VirtualSpace.unknownCount(data.mesh(), settings.degree),
                        subdomains,
                        solver.primalCount()),
                Optional.of(plan.options()).filter(unused -> subdomains > 1),
                result,
                new Report.Cost(threads, plan.bytes(threads), assemblyNanos + loadNanos, setupNanos, solveNanos),
                warnings);
    }

    private Consumer<String> warningsTo(List<String> warnings) {
        return warning -> {
            warnings.add(warning);
            settings.listener.warning(warning);
        };
    }
}
