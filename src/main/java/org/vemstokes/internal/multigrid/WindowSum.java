package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Inversion;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.PerWorker;

/**
 * A linear map that is a sum of maps on {@link Window}s, whose ranges follow one another. All windows are worked at once, and then each
 * range takes what the others have found for it, in their order. So the bits do not depend on the threads, and no task waits for a neighbour.
 */
final class WindowSum {
    /** Adds a window's part of the map, in its short vectors. */
    @FunctionalInterface
    interface Part {
        void add(int worker, int window, float[] x, float[] y);
    }

    private final Window[] windows;

    /** For each window, those that have ghosts in its range. */
    private final IntRows visitors;

    private final int largest;

    WindowSum(Window[] windows, Parallel parallel) {
        this.windows = windows;
        this.visitors = Inversion.of(windows.length, 16, windows.length, () -> this::listHosts, parallel);
        this.largest = Arrays.stream(windows).mapToInt(Window::size).max().orElse(0);
    }

    private void listHosts(int window, IntList hosts) {
        int host = 0;
        for (int ghost : windows[window].ghosts()) {
            if (hosts.size() == 0 || ghost >= windows[host].to()) {
                for (int high = windows.length - 1; host < high; ) {
                    int middle = (host + high) >>> 1;
                    if (windows[middle].to() <= ghost) {
                        host = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                hosts.add(host);
            }
        }
    }

    /** The map, for one caller at a time. */
    LinearMap<float[]> of(Part part, Parallel parallel) {
        float[][] forGhosts = parallel.fill(new float[windows.length][], i -> new float[windows[i].ghosts().length]);
        PerWorker<float[][]> scratch = new PerWorker<>(parallel, () -> new float[2][largest]);
        return (x, y) -> {
            parallel.forEachWorker(windows.length, (worker, i) -> {
                Window window = windows[i];
                float[] input = scratch.get(worker)[0];
                float[] output = scratch.get(worker)[1];
                window.read(x, input);
                Arrays.fill(output, 0, window.size(), 0);
                part.add(worker, i, input, output);
                int own = window.to() - window.from();
                System.arraycopy(output, 0, y, window.from(), own);
                System.arraycopy(output, own, forGhosts[i], 0, forGhosts[i].length);
            });
            parallel.forEach(windows.length, 8, host -> {
                for (int i = visitors.from(host); i < visitors.to(host); i++) {
                    int visitor = visitors.items()[i];
                    collect(windows[host], windows[visitor].ghosts(), forGhosts[visitor], y);
                }
            });
        };
    }

    private static void collect(Window host, int[] ghosts, float[] values, float[] y) {
        int found = Arrays.binarySearch(ghosts, host.from());
        for (int i = found < 0 ? -found - 1 : found; i < ghosts.length && ghosts[i] < host.to(); i++) {
            y[ghosts[i]] += values[i];
        }
    }
}
