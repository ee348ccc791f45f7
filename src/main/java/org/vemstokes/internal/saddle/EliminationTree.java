package org.vemstokes.internal.saddle;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;

/** The order in which some cells' nodes are eliminated. It does not depend on the matrices, and serves every factorisation. */
public final class EliminationTree {
    /** The global number of each local node. The kept ones come first. */
    final int[] nodes;

    final Cluster root;

    public EliminationTree(SaddleStructure structure, int[] cells, int[] keptNodes) {
        IntIndex local = new IntIndex();
        for (int node : keptNodes) {
            local.add(node);
        }
        int[][] cellNodes = new int[cells.length][];
        double[][] points = new double[cells.length][];
        IntList free = new IntList();
        for (int i = 0; i < cells.length; i++) {
            free.truncate(0);
            for (int node : structure.cellNodes()[cells[i]]) {
                if (structure.freeCount(node) > 0) {
                    free.add(local.add(node));
                }
            }
            cellNodes[i] = free.toArray();
            points[i] = structure.cellPoints()[cells[i]];
        }
        this.nodes = local.keys();
        int[] sizes = new int[nodes.length];
        Arrays.setAll(sizes, node -> structure.freeCount(nodes[node]));
        this.root = Cluster.tree(cellNodes, points, sizes, keptNodes.length);
        int[] ranks = new int[nodes.length];
        int eliminated = rank(root, ranks, 0);
        for (int node = 0; node < keptNodes.length; node++) {
            ranks[node] = eliminated + node;
        }
        sortBoundaries(root, ranks);
    }

    private static int rank(Cluster cluster, int[] ranks, int first) {
        int next = first;
        for (Cluster child : cluster.children()) {
            next = rank(child, ranks, next);
        }
        for (int node : cluster.inner()) {
            ranks[node] = next++;
        }
        return next;
    }

    /** In the order of elimination, a boundary keeps its order in the parent's front. */
    private static void sortBoundaries(Cluster cluster, int[] ranks) {
        cluster.children().forEach(child -> sortBoundaries(child, ranks));
        int[] boundary = cluster.boundary();
        long[] keys = new long[boundary.length];
        Arrays.setAll(keys, i -> (long) ranks[boundary[i]] << 32 | boundary[i]);
        Arrays.sort(keys);
        Arrays.setAll(boundary, i -> (int) keys[i]);
    }
}
