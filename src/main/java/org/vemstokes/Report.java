package org.vemstokes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.solve.SolveFigures;
import org.vemstokes.internal.solve.SolverFigures;

/** The one {@link SolveReport}. It is hidden so that a report can gain figures without breaking a constructor. */
record Report(
        String solver,
        int cells,
        long unknowns,
        Faces faces,
        int subdomains,
        int levels,
        Optional<CoarseSpace> coarseSpace,
        Optional<Scaling> scaling,
        OptionalDouble threshold,
        int primal,
        int iterations,
        int nonlinearIterations,
        boolean converged,
        double condition,
        double lambdaMin,
        double residual,
        double divergence,
        double errorIndicator,
        double timeError,
        String kernel,
        int threads,
        long estimatedBytes,
        double assemblySeconds,
        double setupSeconds,
        double solveSeconds,
        List<String> warnings)
        implements SolveReport {
    static Report of(SolveFigures figures) {
        SolveFigures.Size size = figures.size();
        SolveFigures.Cost cost = figures.cost();
        SolverFigures solver = figures.solver();
        Optional<BddcOptions> options = solver.options();
        RefinedSolution result = figures.result();
        return new Report(
                solver.name(),
                size.cells(),
                size.unknowns(),
                size.faces(),
                solver.subdomains(),
                solver.hierarchy().levels(),
                options.map(BddcOptions::coarseSpace),
                options.map(BddcOptions::scaling),
                options.filter(used -> used.coarseSpace() == CoarseSpace.ADAPTIVE).stream()
                        .mapToDouble(BddcOptions::threshold)
                        .findAny(),
                solver.hierarchy().primal(),
                result.iterations(),
                figures.nonlinearIterations(),
                result.converged(),
                result.lambdaMax() / result.lambdaMin(),
                result.lambdaMin(),
                result.converged()
                        ? result.state().balance().residualOverLoad()
                        : result.state().balance().relativeResidual(),
                result.state().divergence(),
                figures.errorIndicator(),
                figures.timeError(),
                Kernels.ACTIVE.name(),
                cost.threads(),
                cost.bytes(),
                cost.assemblyNanos() / 1e9,
                cost.setupNanos() / 1e9,
                cost.solveNanos() / 1e9,
                List.copyOf(figures.warnings()));
    }
}
