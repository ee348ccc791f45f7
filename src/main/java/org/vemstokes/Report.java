package org.vemstokes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.saddle.RefinedSolution;

/** The one {@link SolveReport}. It is hidden so that a report can gain figures without breaking a constructor. */
record Report(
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
        String kernel,
        int threads,
        long estimatedBytes,
        double assemblySeconds,
        double setupSeconds,
        double solveSeconds,
        List<String> warnings)
        implements SolveReport {
    record Size(int cells, long unknowns, Faces faces, int subdomains, int levels, int primal) {}

    record Cost(int threads, long bytes, long assemblyNanos, long setupNanos, long solveNanos) {}

    /** The options are those of the preconditioner, if there was one. */
    static Report of(
            Size size,
            Optional<BddcOptions> options,
            RefinedSolution result,
            int nonlinearIterations,
            double errorIndicator,
            Cost cost,
            List<String> warnings) {
        return new Report(
                size.cells,
                size.unknowns,
                size.faces,
                size.subdomains,
                size.levels,
                options.map(BddcOptions::coarseSpace),
                options.map(BddcOptions::scaling),
                options.filter(used -> used.coarseSpace() == CoarseSpace.ADAPTIVE).stream()
                        .mapToDouble(BddcOptions::threshold)
                        .findAny(),
                size.primal,
                result.iterations(),
                nonlinearIterations,
                result.converged(),
                result.lambdaMax() / result.lambdaMin(),
                result.lambdaMin(),
                result.converged()
                        ? result.state().balance().residualOverLoad()
                        : result.state().balance().relativeResidual(),
                result.state().divergence(),
                errorIndicator,
                Kernels.ACTIVE.name(),
                cost.threads,
                cost.bytes,
                cost.assemblyNanos / 1e9,
                cost.setupNanos / 1e9,
                cost.solveNanos / 1e9,
                List.copyOf(warnings));
    }
}
