package org.vemstokes;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.bddc.MemoryEstimate;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.parallel.Heap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/**
 * Everything that is settled before the first large allocation: subdomains, preconditioner, and whether they fit.
 *
 * @param subdomains the subdomain of each piece that this rank knows, as the user counts them
 * @param fixedBytes the element matrices and vectors of this rank
 */
record SolvePlan(
        Discretisation discretisation,
        int[] subdomains,
        Decomposition decomposition,
        SubdomainShape shape,
        BddcOptions options,
        double fixedBytes,
        MemoryEstimate solver) {
    /** The choice of subdomains allows for this many tasks at once, whatever the pool, so that results agree. */
    private static final int NOMINAL_THREADS = 4;

    private static final double TIGHT = 0.85;
    private static final int VECTORS = 16;
    private static final double COLLECTOR_MARGIN = 1.06;

    static SolvePlan of(Settings settings, FlowData data, Discretiser discretiser, Parallel parallel) {
        PolyMesh mesh = data.mesh();
        Defaults defaults = new Defaults(settings, data);
        Function<int[], SolvePlan> withLabels =
                labels -> of(settings, discretiser, defaults, labels, SubdomainShape.COMPACT, parallel);
        if (settings.method == SolverMethod.BLOCK_SCHUR && settings.communicator.size() > 1) {
            throw new InvalidInputException("the block-Schur solver runs on one rank only");
        }
        if (settings.method == SolverMethod.BLOCK_SCHUR || settings.method == SolverMethod.DIRECT) {
            return withLabels.apply(new int[mesh.cellCount()]);
        }
        if (settings.partition != null) {
            Partition given = settings.partition.apply(mesh);
            return of(settings, discretiser, defaults, labels(given), SubdomainShape.of(mesh, given), parallel);
        }
        if (defaults.prefersDirect()) {
            SolvePlan direct = withLabels.apply(new int[mesh.cellCount()]);
            if (!direct.exceeds(settings, TIGHT)) {
                return direct;
            }
        }
        Defaults.Subdomains chosen = defaults.subdomains(1, discretiser);
        SolvePlan plan = of(settings, discretiser, defaults, labels(chosen.partition()), chosen.shape(), parallel);
        // Smaller subdomains have smaller Schur complements, until the coarse problem eats the gain. That is never
        // half.
        for (double factor = 0.5;
                chosen.size() > 1 && plan.exceeds(settings, TIGHT) && !plan.exceeds(settings, 2);
                factor /= 2) {
            chosen = defaults.subdomains(factor, discretiser);
            SolvePlan finer = of(settings, discretiser, defaults, labels(chosen.partition()), chosen.shape(), parallel);
            if (settings.communicator.any(finer.bytes(NOMINAL_THREADS) > plan.bytes(NOMINAL_THREADS))) {
                break;
            }
            plan = finer;
        }
        return plan;
    }

    private boolean exceeds(Settings settings, double shareOfHeap) {
        return settings.communicator.any(
                bytes(NOMINAL_THREADS) > shareOfHeap * Runtime.getRuntime().maxMemory());
    }

    private static SolvePlan of(
            Settings settings,
            Discretiser discretiser,
            Defaults defaults,
            int[] labels,
            SubdomainShape shape,
            Parallel parallel) {
        Discretisation discretisation = discretiser.of(labels);
        int[] subdomains = new int[discretisation.structure().cellCount()];
        Arrays.setAll(subdomains, piece -> labels[discretisation.portion().cellOf(piece)]);
        int[] known = new int[subdomains.length];
        int count = Buckets.renumber(piece -> subdomains[piece], known);
        Decomposition decomposition = new Decomposition(
                discretisation.structure(),
                discretisation.rigidMotions(),
                known,
                count,
                discretisation.overlap(),
                parallel);
        return of(settings, discretisation, subdomains, decomposition, shape, defaults.options(decomposition, shape));
    }

    /** The plan for another viscosity, on the same subdomains. */
    SolvePlan withViscosityOf(Settings settings, FlowData data) {
        return with(settings, new Defaults(settings, data).options(decomposition, shape));
    }

    SolvePlan with(Settings settings, BddcOptions other) {
        return of(settings, discretisation, subdomains, decomposition, shape, other);
    }

    private static SolvePlan of(
            Settings settings,
            Discretisation discretisation,
            int[] subdomains,
            Decomposition decomposition,
            SubdomainShape shape,
            BddcOptions options) {
        double unknowns = discretisation.structure().unknownCount();
        // A gathered flow, with its numbering, takes about as much as the vectors of a solve in one JVM.
        double doubles = VECTORS * (settings.gathers ? settings.communicator.sum(unknowns) : unknowns);
        for (int cell : decomposition.ownCells()) {
            doubles += discretisation.storage(cell);
        }
        MemoryEstimate solver = settings.method == SolverMethod.BLOCK_SCHUR
                ? new MemoryEstimate(
                        Gmres.RESTART * unknowns
                                + 8 * Math.pow(discretisation.structure().cellCount(), 4.0 / 3),
                        0,
                        0,
                        0)
                : MemoryEstimate.of(decomposition, options);
        return new SolvePlan(discretisation, subdomains, decomposition, shape, options, Double.BYTES * doubles, solver);
    }

    static int[] labels(Partition partition) {
        int[] labels = new int[partition.cellCount()];
        Arrays.setAll(labels, partition::subdomainOf);
        return labels;
    }

    long bytes(int threads) {
        return Math.round(COLLECTOR_MARGIN * (fixedBytes + solver.bytes(threads)));
    }

    /** Reserves the plan's heap for the rest of the job, or refuses it on every rank. */
    void requireFit(Settings settings, Parallel parallel) {
        Optional<Heap.Shortage> shortage = parallel.reserve(bytes(parallel.threads()));
        if (settings.communicator.any(shortage.isPresent())) {
            long most = (long) settings.communicator.max(
                    (double) shortage.map(Heap.Shortage::required).orElse(0L));
            String first = settings.method == SolverMethod.DIRECT
                    ? "use the BDDC solver, "
                    : settings.partition != null ? "use more subdomains (or let them be chosen), " : "use ";
            throw new InsufficientMemoryException(
                    new Heap.Shortage(
                            most, shortage.map(Heap.Shortage::ofOtherJobs).orElse(0L)),
                    first + (settings.degree > 2 ? "a lower degree, " : "") + "a coarser mesh or more machines");
        }
    }
}
