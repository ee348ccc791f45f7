package org.vemstokes.internal.unassembled;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;

/**
 * Positions for cells that have none, good enough to dissect by. Each coordinate is the difference of the graph
 * distances from two cells that lie far apart, and far from those used before.
 */
final class GraphPositions {
    private final int[][] cellNodes;
    private final int[][] nodeCells;

    private GraphPositions(int[][] globalNodes) {
        IntIndex local = new IntIndex();
        this.cellNodes = Arrays.stream(globalNodes)
                .map(nodes -> Arrays.stream(nodes).map(local::add).toArray())
                .toArray(int[][]::new);
        this.nodeCells = Buckets.invert(cellNodes, local.size());
    }

    static double[][] of(int[][] cellNodes) {
        GraphPositions graph = new GraphPositions(cellNodes);
        double[][] points = new double[cellNodes.length][3];
        int[] nearest = graph.distances(0);
        for (int axis = 0; axis < 3; axis++) {
            int[] one = graph.distances(farthest(nearest));
            int[] other = graph.distances(farthest(one));
            for (int cell = 0; cell < points.length; cell++) {
                points[cell][axis] = one[cell] - other[cell];
                int least = Math.min(one[cell], other[cell]);
                nearest[cell] = axis == 0 ? least : Math.min(least, nearest[cell]);
            }
        }
        return points;
    }

    private static int farthest(int[] distances) {
        int best = 0;
        for (int cell = 0; cell < distances.length; cell++) {
            best = distances[cell] > distances[best] ? cell : best;
        }
        return best;
    }

    /** Counted from 1, and 0 for the cells that cannot be reached. */
    private int[] distances(int start) {
        int[] distances = new int[cellNodes.length];
        boolean[] passed = new boolean[nodeCells.length];
        IntList queue = new IntList();
        queue.add(start);
        distances[start] = 1;
        for (int head = 0; head < queue.size(); head++) {
            int cell = queue.get(head);
            for (int node : cellNodes[cell]) {
                for (int i = 0; i < nodeCells[node].length && !passed[node]; i++) {
                    int next = nodeCells[node][i];
                    if (distances[next] == 0) {
                        distances[next] = distances[cell] + 1;
                        queue.add(next);
                    }
                }
                passed[node] = true;
            }
        }
        return distances;
    }
}
