package org.vemstokes.internal.multigrid;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.WarmUp;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.PerWorker;
import org.vemstokes.internal.parallel.Sweep;

/**
 * The smoother: the sum of the inverses of A on each star, which is the free unknowns of a vertex, of its edges and of its faces. Stars
 * of about one size share a vector's lanes, and their factors are rounded to 8 bits, which costs about one iteration.
 */
final class Stars {
    /** Stars in lanes, padded to the largest. Equal factors, as lattices have them, are stored once. */
    record Group(int order, int[] unknowns, int[] factors) {}

    /** A task's stars should have about this many entries, so that they stay in the cache while they are summed. */
    private static final int ENTRIES_PER_TASK = 400_000;

    private static final int WARMING_TASKS = 64;

    private final Group[][] chunks;
    private final Sweep sweep;
    private final int largest;

    /** It also adds the cells to the coarse level's matrix, for which it has their entries at hand. */
    Stars(FreeUnknowns free, CoarseLevel coarse, Hints hints, Parallel parallel) {
        int lanes = LaneKernels.ACTIVE.lanes();
        // An unknown is in about three stars.
        double order = 3.0 * free.count() / free.vertices.length;
        int chunk = Math.max(lanes, Integer.highestOneBit((int) Math.min(128, ENTRIES_PER_TASK / (order * order / 2))));
        this.chunks = new Group[(free.vertices.length + chunk - 1) / chunk][];
        Map<IntBuffer, int[]> known = new ConcurrentHashMap<>();
        PerWorker<StarAssembly> assemblies = new PerWorker<>(parallel, () -> new StarAssembly(free, coarse, hints));
        parallel.forEachWorker(chunks.length, (worker, index) -> {
            if (index < WARMING_TASKS) {
                WarmUp.nudgeLanes();
            }
            int[] vertices = Arrays.copyOfRange(
                    free.vertices, index * chunk, Math.min(free.vertices.length, (index + 1) * chunk));
            chunks[index] = assemblies
                    .get(worker)
                    .groups(vertices, factors -> known.computeIfAbsent(IntBuffer.wrap(factors), IntBuffer::array));
        });
        this.sweep = new Sweep(chunks.length, 1, free.count(), index -> unknowns(chunks[index]), parallel);
        this.largest = Arrays.stream(chunks)
                .flatMap(Arrays::stream)
                .mapToInt(Group::order)
                .max()
                .orElse(0);
    }

    private static int[] unknowns(Group[] groups) {
        IntList all = new IntList();
        for (Group group : groups) {
            for (int unknown : group.unknowns) {
                if (unknown >= 0) {
                    all.add(unknown);
                }
            }
        }
        return all.toArray();
    }

    /** The smoother, for one caller at a time. */
    LinearMap<float[]> inverse(FloatSpace space) {
        PerWorker<float[]> scratch =
                new PerWorker<>(space.parallel, () -> new float[(largest + 1) * LaneKernels.ACTIVE.lanes()]);
        return (residual, z) -> {
            space.clear(z);
            sweep.run(space.parallel, (worker, chunk, end) -> {
                float[] x = scratch.get(worker);
                for (Group group : chunks[chunk]) {
                    gather(group.unknowns, residual, x);
                    LaneKernels.ACTIVE.solve(group.order, group.factors, x);
                    scatter(group.unknowns, x, z);
                }
            });
        };
    }

    private static void gather(int[] unknowns, float[] residual, float[] x) {
        for (int i = 0; i < unknowns.length; i++) {
            x[i] = unknowns[i] < 0 ? 0 : residual[unknowns[i]];
        }
    }

    private static void scatter(int[] unknowns, float[] x, float[] z) {
        for (int i = 0; i < unknowns.length; i++) {
            if (unknowns[i] >= 0) {
                z[unknowns[i]] += x[i];
            }
        }
    }
}
