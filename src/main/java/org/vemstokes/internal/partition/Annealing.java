package org.vemstokes.internal.partition;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Moves cells between neighbouring parts, by simulated annealing, to lower the sum of the squares of their surfaces:
 * that is what a subdomain costs. Recursive bisection leaves parts of a few cells far from compact. Parts stay
 * connected and non-empty, but not equal.
 */
public final class Annealing {
    private static final int SWEEPS = 100;
    /** The first temperature, as the cost of this many faces added to a mean part. */
    private static final double HEAT = 0.6;

    private final int[] part;
    private final int[] start;
    private final int[] neighbours;
    // Negative where a link is not firm.
    private final int[] weights;
    private final long[] surface;
    private final int[] size;
    private final int[] queue;
    private final int[] visited;
    private int visit;

    private Annealing(Tessellation cells, int[] part, int count) {
        this.part = part;
        this.start = cells.neighbours().start();
        this.neighbours = cells.neighbours().items();
        this.weights = new int[cells.sizes().length];
        this.surface = new long[count];
        this.size = new int[count];
        this.queue = new int[part.length];
        this.visited = new int[part.length];
        for (int cell = 0; cell < part.length; cell++) {
            for (int link = start[cell]; link < start[cell + 1]; link++) {
                int weight = cells.sizes()[link] * cells.strengths()[link];
                weights[link] = cells.firm()[link] ? weight : -weight;
                surface[part[cell]] += part[neighbours[link]] == part[cell] ? 0 : weight;
            }
            size[part[cell]]++;
        }
    }

    /** Improves the labels, from 0 to {@code count - 1}, in place. */
    static void compact(Tessellation cells, int[] labels, int count) {
        Annealing annealing = new Annealing(cells, labels, count);
        double face = Arrays.stream(cells.sizes()).average().orElse(0);
        double heat =
                HEAT * 2 * face * Arrays.stream(annealing.surface).average().orElse(0);
        SplittableRandom random = new SplittableRandom(1);
        for (int sweep = 1; sweep <= SWEEPS; sweep++) {
            for (int cell = 0; cell < labels.length; cell++) {
                annealing.tryMove(cell, heat * (SWEEPS - sweep) / SWEEPS, random);
            }
        }
    }

    private void tryMove(int cell, double temperature, SplittableRandom random) {
        int from = part[cell];
        if (size[from] == 1) {
            return;
        }
        int chosen = start[cell] + random.nextInt(start[cell + 1] - start[cell]);
        int to = part[neighbours[chosen]];
        if (to == from || weights[chosen] < 0) {
            return;
        }
        long left = surface[from];
        long joined = surface[to];
        for (int link = start[cell]; link < start[cell + 1]; link++) {
            int weight = Math.abs(weights[link]);
            left += part[neighbours[link]] == from ? weight : -weight;
            joined += part[neighbours[link]] == to ? -weight : weight;
        }
        long rise = left * left + joined * joined - surface[from] * surface[from] - surface[to] * surface[to];
        boolean accepted =
                rise <= 0 || (rise < 8 * temperature && rise < -temperature * StrictMath.log(random.nextDouble()));
        if (accepted && staysConnectedWithout(cell)) {
            part[cell] = to;
            surface[from] = left;
            surface[to] = joined;
            size[from]--;
            size[to]++;
        }
    }

    /** The part stays whole if the cell's neighbours in it still reach each other, which a short search mostly shows. */
    private boolean staysConnectedWithout(int cell) {
        visited[cell] = ++visit;
        int end = 0;
        for (int link = start[cell]; link < start[cell + 1] && end == 0; link++) {
            end = reach(link, part[cell], end);
        }
        int missing = start[cell];
        for (int next = 0; ; next++) {
            while (missing < start[cell + 1]
                    && (weights[missing] < 0
                            || part[neighbours[missing]] != part[cell]
                            || visited[neighbours[missing]] == visit)) {
                missing++;
            }
            if (missing == start[cell + 1] || next == end) {
                return missing == start[cell + 1];
            }
            for (int link = start[queue[next]]; link < start[queue[next] + 1]; link++) {
                end = reach(link, part[cell], end);
            }
        }
    }

    private int reach(int link, int label, int end) {
        int other = neighbours[link];
        if (weights[link] < 0 || part[other] != label || visited[other] == visit) {
            return end;
        }
        visited[other] = visit;
        queue[end] = other;
        return end + 1;
    }
}
