package org.vemstokes.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vemstokes.CoarseSpace;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.bddc.Bddc;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.bddc.MemoryEstimate;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * The plan of BDDC, and with one subdomain that of the direct solver.
 *
 * @param optionsFor the options for a problem on these subdomains
 */
public record SubdomainPlan(
        Discretisation discretisation,
        int[] subdomains,
        Decomposition decomposition,
        Function<FlowData, BddcOptions> optionsFor,
        BddcOptions options,
        Footprint footprint,
        MemoryEstimate estimate,
        List<String> leanerSettings)
        implements SolverPlan {
    /** From the subdomain of each of the problem's cells. */
    static SubdomainPlan of(
            Strategy.Task task, BddcDefaults defaults, int[] labels, SubdomainShape shape, String... leanerSettings) {
        Settings settings = task.settings();
        Discretisation discretisation = task.placement().of(labels);
        int[] subdomains = new int[discretisation.structure().cellCount()];
        Arrays.setAll(subdomains, piece -> labels[discretisation.rankPart().cellOf(piece)]);
        int[] known = new int[subdomains.length];
        int count = Buckets.renumber(piece -> subdomains[piece], known);
        Decomposition decomposition = new Decomposition(
                discretisation.structure(),
                discretisation.rigidMotions(),
                known,
                count,
                discretisation.overlap(),
                task.parallel());
        BddcOptions options = defaults.options(decomposition, shape);
        return new SubdomainPlan(
                discretisation,
                subdomains,
                decomposition,
                data -> new BddcDefaults(settings, data).options(decomposition, shape),
                options,
                new Footprint(settings, discretisation, decomposition.ownCells(), task.parallel()),
                MemoryEstimate.of(decomposition, options),
                List.of(leanerSettings));
    }

    public SubdomainPlan with(BddcOptions other) {
        return new SubdomainPlan(
                discretisation,
                subdomains,
                decomposition,
                optionsFor,
                other,
                footprint,
                MemoryEstimate.of(decomposition, other),
                leanerSettings);
    }

    @Override
    public SolverPlan withViscosityOf(FlowData data) {
        return with(optionsFor.apply(data));
    }

    @Override
    public int[] ownCells() {
        return decomposition.ownCells();
    }

    @Override
    public long bytes(int threads) {
        return footprint.with(estimate.bytes(threads));
    }

    @Override
    public Bddc setUp(Assembly assembly, Parallel parallel) {
        return Bddc.setUp(assembly.system().ofFreeRows(), decomposition, options, parallel);
    }

    @Override
    public SolverFigures figures(SaddleSolver.Hierarchy hierarchy) {
        return figures(
                decomposition.totals().subdomains(), decomposition.totals().subdomains() > 1, options, hierarchy);
    }

    public static SolverFigures figures(
            int subdomains, boolean iterative, BddcOptions options, SaddleSolver.Hierarchy hierarchy) {
        if (!iterative) {
            return new SolverFigures("direct", subdomains, hierarchy, Optional.empty(), List.of(), List.of());
        }
        String remedy = options.coarseSpace() != CoarseSpace.ADAPTIVE
                ? "use the adaptive coarse space"
                : options.threshold() > 2 ? "use a lower threshold" : "use fewer subdomains";
        return new SolverFigures(
                "bddc", subdomains, hierarchy, Optional.of(options), List.of(remedy), List.of("use the direct solver"));
    }
}
