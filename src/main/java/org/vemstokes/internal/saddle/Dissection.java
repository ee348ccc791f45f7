package org.vemstokes.internal.saddle;

import java.util.Arrays;

/** Nested dissection of cells: each range is cut across the direction, and at the place, that severs fewest unknowns. */
final class Dissection {
    private static final double[][] DIRECTIONS = {
        {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1}
    };
    private static final int CELLS_FOR_DIAGONALS = 200;

    private final int[][] cellNodes;
    private final double[][] points;
    private final int[] sizes;
    private final int[] lastRank;
    private final int[] stamp;
    private int visit;

    Dissection(int[][] cellNodes, double[][] points, int[] sizes) {
        int nodeCount = sizes.length;
        this.sizes = sizes;
        this.cellNodes = cellNodes;
        this.points = points;
        this.lastRank = new int[nodeCount];
        this.stamp = new int[nodeCount];
    }

    /** Splits two or more cells in two. */
    int[][] bisect(int[] cells) {
        int count = cells.length;
        int[] best = cells;
        int bestSplit = 1;
        double bestScore = Double.POSITIVE_INFINITY;
        int directions = count == 2 ? 0 : count < CELLS_FOR_DIAGONALS ? 3 : DIRECTIONS.length;
        for (int d = 0; d < directions; d++) {
            int[] sorted = sortedAlong(DIRECTIONS[d], cells);
            int[] severed = severedNodes(sorted);
            for (int split = (count + 2) / 3; split <= count - (count + 2) / 3; split++) {
                double score = (severed[split] + 1.0) / ((double) split * (count - split));
                if (score < bestScore) {
                    bestScore = score;
                    best = sorted;
                    bestSplit = split;
                }
            }
        }
        return new int[][] {Arrays.copyOf(best, bestSplit), Arrays.copyOfRange(best, bestSplit, count)};
    }

    private int[] sortedAlong(double[] direction, int[] cells) {
        double[] origin = points[cells[0]];
        long[] keys = new long[cells.length];
        for (int i = 0; i < cells.length; i++) {
            double[] point = points[cells[i]];
            double along = 0;
            for (int axis = 0; axis < 3; axis++) {
                along += direction[axis] * (point[axis] - origin[axis]);
            }
            int bits = Float.floatToIntBits((float) along);
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | cells[i];
        }
        Arrays.sort(keys);
        int[] sorted = new int[cells.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = (int) keys[i];
        }
        return sorted;
    }

    /** For each place, the number of unknowns with cells both before it and from it on. */
    private int[] severedNodes(int[] sorted) {
        int[] severed = new int[sorted.length + 1];
        visit++;
        for (int rank = 0; rank < sorted.length; rank++) {
            for (int node : cellNodes[sorted[rank]]) {
                if (stamp[node] == visit) {
                    severed[lastRank[node] + 1] += sizes[node];
                    severed[rank + 1] -= sizes[node];
                }
                stamp[node] = visit;
                lastRank[node] = rank;
            }
        }
        for (int place = 1; place < severed.length; place++) {
            severed[place] += severed[place - 1];
        }
        return severed;
    }
}
