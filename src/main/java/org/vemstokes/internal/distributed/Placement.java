package org.vemstokes.internal.distributed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Shares weighted points among ranks by recursive coordinate bisection, so that each rank gets a compact block. */
public final class Placement {
    /** Coordinates are rounded to this many steps, so that the points of a lattice's layer stay in their own order. */
    private static final int STEPS = 1 << 20;

    private final double[] points;
    private final double[] weights;
    private final int[] rankOf;

    private Placement(double[] points, double[] weights) {
        this.points = points;
        this.weights = weights;
        this.rankOf = new int[weights.length];
    }

    /** Each point's rank, from three coordinates a point. If there are fewer points than ranks, the lowest ranks get one each. */
    public static int[] of(double[] points, double[] weights, int ranks) {
        Placement placement = new Placement(points, weights);
        placement.bisect(IntStream.range(0, weights.length).toArray(), 0, Math.min(ranks, weights.length));
        return placement.rankOf;
    }

    private void bisect(int[] items, int firstRank, int ranks) {
        if (ranks <= 1) {
            Arrays.stream(items).forEach(item -> rankOf[item] = firstRank);
            return;
        }
        int[] sorted = alongLongestSide(items);
        int lower = ranks / 2;
        double wanted = Arrays.stream(items).mapToDouble(item -> weights[item]).sum() * lower / ranks;
        int cut = 0;
        for (double sum = 0;
                cut < lower || (cut < sorted.length - (ranks - lower) && sum + weights[sorted[cut]] / 2 <= wanted);
                cut++) {
            sum += weights[sorted[cut]];
        }
        bisect(Arrays.copyOf(sorted, cut), firstRank, lower);
        bisect(Arrays.copyOfRange(sorted, cut, sorted.length), firstRank + lower, ranks - lower);
    }

    private int[] alongLongestSide(int[] items) {
        DoubleSummaryStatistics[] ranges = new DoubleSummaryStatistics[3];
        Arrays.setAll(
                ranges,
                axis -> Arrays.stream(items)
                        .mapToDouble(item -> points[3 * item + axis])
                        .summaryStatistics());
        double[] sides = Arrays.stream(ranges)
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        int axis = IntStream.range(0, 3).reduce(0, (a, b) -> sides[b] > sides[a] ? b : a);
        double scale = sides[axis] == 0 ? 0 : STEPS / sides[axis];
        return Arrays.stream(items)
                .mapToLong(item -> Math.round((points[3 * item + axis] - ranges[axis].getMin()) * scale) << 32 | item)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }
}
