package org.vemstokes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Heap;
import org.vemstokes.internal.parallel.Parallel;

/** The heap that any plan needs for its cells and vectors, and whether a whole plan fits. */
public final class Footprint {
    /** A choice by memory allows for this many tasks at once, whatever the pool, so that results agree. */
    static final int NOMINAL_THREADS = 4;

    /** A plan that needs more of the heap than this is worth replacing. */
    static final double TIGHT = 0.85;

    static final int VECTORS = 16;
    private static final double COLLECTOR_MARGIN = 1.06;

    private final double fixedBytes;

    Footprint(Settings settings, Discretisation discretisation, int[] ownCells, Parallel parallel) {
        this(settings, discretisation, ownCells, VECTORS, parallel);
    }

    Footprint(Settings settings, Discretisation discretisation, int[] ownCells, int vectors, Parallel parallel) {
        double unknowns = discretisation.structure().unknownCount();
        // A gathered flow, with its numbering, takes about as much as the vectors of a solve in one JVM.
        double doubles = vectors * (settings.gathers ? settings.communicator.sum(unknowns) : unknowns);
        double ofCells =
                parallel.sum(ownCells.length, 2048, 1, (i, sum) -> sum[0] += discretisation.storage(ownCells[i]))[0];
        this.fixedBytes = Double.BYTES * (doubles + ofCells);
    }

    long with(double solverBytes) {
        return Math.round(COLLECTOR_MARGIN * (fixedBytes + solverBytes));
    }

    /** Whether a plan needs more than a share of the heap on any rank. */
    static boolean exceeds(SolverPlan plan, double shareOfHeap) {
        return plan.discretisation()
                .communicator()
                .any(plan.bytes(NOMINAL_THREADS)
                        > shareOfHeap * Runtime.getRuntime().maxMemory());
    }

    /** Reserves a plan's heap for the rest of the job, or refuses it on every rank. */
    public static void reserve(SolverPlan plan, Parallel parallel) {
        Communicator ranks = plan.discretisation().communicator();
        Optional<Heap.Shortage> shortage = parallel.reserve(plan.bytes(parallel.threads()));
        if (ranks.any(shortage.isPresent())) {
            long most = (long)
                    ranks.max((double) shortage.map(Heap.Shortage::required).orElse(0L));
            List<String> leaner = new ArrayList<>(plan.leanerSettings());
            if (plan.discretisation().space().degree > 2) {
                leaner.add("a lower degree");
            }
            leaner.add("a coarser mesh or more machines");
            throw new TooLargeException(
                    new Heap.Shortage(
                            most, shortage.map(Heap.Shortage::ofOtherJobs).orElse(0L)),
                    "use " + String.join(", ", leaner));
        }
    }
}
