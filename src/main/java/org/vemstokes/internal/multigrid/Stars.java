package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Inversion;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.PerWorker;

/**
 * The smoother: the sum of the inverses of A on each star, which is the free unknowns of a vertex, of its edges and of its faces. Stars
 * of about one size share a vector's lanes, and their factors are rounded to 8 bits, which costs about one iteration.
 */
final class Stars {
    /** Stars in lanes, padded to the largest.  */
    record Group(int order, Picks unknowns, int[] factors) {}

    /** The stars of one task. */
    record Chunk(Window window, Group[] groups, SharedStars.Batch shared) {}

    /** A task's stars have about this many entries. Cells on a task's rim are worked out again by the next, so few tasks cost least. */
    private static final int ENTRIES_PER_TASK = 1_600_000;

    private static final int MOST_STARS = 256;

    /** Fewer would leave cores idle. */
    private static final int FEWEST_TASKS = 64;

    private final Chunk[] chunks;
    private final WindowSum sum;
    private final int largest;

    /** It also adds the cells to the coarse level's matrix, for which it has their entries at hand. */
    Stars(FreeUnknowns free, CoarseLevel coarse, Hints hints, Parallel parallel) {
        int lanes = LaneKernels.ACTIVE.lanes();
        // An unknown is in about three stars.
        double order = 3.0 * free.count() / free.vertices.length;
        int most = Math.min(MOST_STARS, free.vertices.length / FEWEST_TASKS);
        int chunk =
                Math.max(lanes, Integer.highestOneBit((int) Math.min(most, ENTRIES_PER_TASK / (order * order / 2))));
        this.chunks = new Chunk[(free.vertices.length + chunk - 1) / chunk];
        SharedStars shared = new SharedStars(free, coarse.cellsAt, parallel);
        IntRows nodesAt =
                Inversion.of(free.structure.nodeCount(), hints.vertexCount(), () -> supports(free, hints), parallel);
        PerWorker<StarAssembly> assemblies =
                new PerWorker<>(parallel, () -> new StarAssembly(free, coarse, nodesAt, shared));
        parallel.forEachWorker(chunks.length, (worker, index) -> {
            int[] vertices = Arrays.copyOfRange(
                    free.vertices, index * chunk, Math.min(free.vertices.length, (index + 1) * chunk));
            int from = index == 0 ? 0 : free.first(vertices[0]);
            int to = index + 1 == chunks.length ? free.count() : free.first(free.vertices[(index + 1) * chunk]);
            chunks[index] = assemblies.get(worker).chunk(vertices, from, to);
        });
        this.sum = new WindowSum(Arrays.stream(chunks).map(Chunk::window).toArray(Window[]::new), parallel);
        this.largest = Arrays.stream(chunks)
                .flatMap(stars -> Arrays.stream(stars.groups))
                .mapToInt(Group::order)
                .max()
                .orElse(0);
    }

    /** Lists the vertices whose stars have a node. */
    private static Inversion.Keys supports(FreeUnknowns free, Hints hints) {
        int[] support = new int[hints.largestSupport()];
        return (node, keys) -> {
            int count = free.count(node) == 0 ? 0 : hints.support(node, support);
            for (int i = 0; i < count; i++) {
                int first = 0;
                while (support[first] != support[i]) {
                    first++;
                }
                if (first == i) {
                    keys.add(support[i]);
                }
            }
        };
    }

    /** The smoother, for one caller at a time. */
    LinearMap<float[]> inverse(FloatSpace space) {
        int lanes = LaneKernels.ACTIVE.lanes();
        PerWorker<float[]> scratch = new PerWorker<>(space.parallel, () -> new float[largest * lanes]);
        PerWorker<RowSum> sums = new PerWorker<>(space.parallel, SharedStars::scratch);
        return sum.of(
                (worker, index, residual, z) -> {
                    float[] x = scratch.get(worker);
                    chunks[index].shared.addSolutions(residual, z, sums.get(worker));
                    for (Group group : chunks[index].groups) {
                        Arrays.fill(x, 0, group.order * lanes, 0);
                        group.unknowns.gather(residual, x);
                        LaneKernels.ACTIVE.solve(group.order, group.factors, x);
                        group.unknowns.addTo(x, z);
                    }
                },
                space.parallel);
    }
}
