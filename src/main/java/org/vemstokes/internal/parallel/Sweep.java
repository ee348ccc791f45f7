package org.vemstokes.internal.parallel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntIndex;

/**
 * A parallel loop over items that add to shared places, such as cells to their nodes. Consecutive items form chunks, and chunks
 * with no place in common form a colour. The colours take turns, so each place gets its terms in one order, on any number of threads.
 */
public final class Sweep {
    /** A chunk of items, with the number of the worker that takes it. */
    @FunctionalInterface
    public interface Body {
        void run(int worker, int from, int to);
    }

    private final int count;
    private final int chunk;
    private final int[][] colours;

    /** The items' order should keep neighbours close, or there will be many colours. */
    public Sweep(int count, int chunk, int places, IntFunction<int[]> placesOfItem, Parallel parallel) {
        this.count = count;
        this.chunk = chunk;
        int[] colourOf = new int[(count + chunk - 1) / chunk];
        IntIndex[] seen = new IntIndex[parallel.threads()];
        Arrays.setAll(seen, worker -> new IntIndex());
        int[][] ofChunk = new int[colourOf.length][];
        parallel.forEachWorker(ofChunk.length, (worker, c) -> {
            seen[worker].clear();
            for (int item = c * chunk; item < Math.min(count, (c + 1) * chunk); item++) {
                for (int place : placesOfItem.apply(item)) {
                    seen[worker].add(place);
                }
            }
            ofChunk[c] = seen[worker].keys();
        });
        long[] used = new long[places];
        int spare = Long.SIZE;
        for (int c = 0; c < colourOf.length; c++) {
            int colour = firstFree(ofChunk[c], used);
            colourOf[c] = colour < Long.SIZE ? colour : spare++;
        }
        this.colours = Arrays.stream(Buckets.byKey(colourOf.length, spare, c -> colourOf[c]))
                .filter(chunks -> chunks.length > 0)
                .toArray(int[][]::new);
    }

    private static int firstFree(int[] places, long[] used) {
        long taken = 0;
        for (int place : places) {
            taken |= used[place];
        }
        long bit = Long.lowestOneBit(~taken);
        for (int place : places) {
            used[place] |= bit;
        }
        return Long.numberOfTrailingZeros(bit);
    }

    /** The items of a chunk. */
    public int chunk() {
        return chunk;
    }

    public void run(Parallel parallel, Body body) {
        for (int[] chunks : colours) {
            parallel.forEachWorker(
                    chunks.length,
                    (worker, i) -> body.run(worker, chunks[i] * chunk, Math.min(count, (chunks[i] + 1) * chunk)));
        }
    }
}
