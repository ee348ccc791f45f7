package org.vemstokes.internal.saddle;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.collections.IntList;

/**
 * A node of the elimination tree, in terms of nodes and cells.
 *
 * @param cells the cells whose matrices are added here
 * @param inner the nodes that are eliminated here
 * @param boundary the nodes that are shared with cells outside the subtree, or kept
 * @param uses for each boundary node, how many of the subtree's cells hold it
 */
record Cluster(int[] cells, List<Cluster> children, int[] inner, int[] boundary, int[] uses) {
    /** Builds the tree for cells and nodes numbered from 0. The first {@code kept} nodes are never eliminated. */
    static Cluster tree(int[][] cellNodes, double[][] points, int nodeCount, int kept, int components) {
        int[] valence = new int[nodeCount];
        int[] cells = new int[cellNodes.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = cell;
            for (int node : cellNodes[cell]) {
                valence[node] += node < kept ? 2 : 1;
            }
        }
        return new Builder(
                        cellNodes,
                        new Dissection(cellNodes, points, nodeCount),
                        valence,
                        new int[nodeCount],
                        components)
                .build(cells);
    }

    private record Builder(int[][] cellNodes, Dissection dissection, int[] valence, int[] tally, int components) {
        /** Passing a Schur complement up the tree costs about as much as this many pivots. */
        private static final double PIVOTS_PER_COPY = 40;

        Cluster build(int[] cells) {
            IntList nodes = new IntList();
            if (cells.length == 1) {
                for (int node : cellNodes[cells[0]]) {
                    count(node, 1, nodes);
                }
                return close(cells, List.of(), nodes);
            }
            int[][] halves = dissection.bisect(cells);
            List<Cluster> children = List.of(build(halves[0]), build(halves[1]));
            for (Cluster child : children) {
                for (int i = 0; i < child.boundary.length; i++) {
                    count(child.boundary[i], child.uses[i], nodes);
                }
            }
            return close(new int[0], children, nodes);
        }

        private void count(int node, int uses, IntList nodes) {
            if (tally[node] == 0) {
                nodes.add(node);
            }
            tally[node] += uses;
        }

        private Cluster close(int[] ownCells, List<Cluster> candidates, IntList nodes) {
            IntList cells = new IntList();
            IntList inner = new IntList();
            List<Cluster> children = new ArrayList<>();
            cells.addAll(ownCells);
            for (Cluster child : candidates) {
                if (isCheaperInside(child, nodes.size() + inner.size())) {
                    cells.addAll(child.cells);
                    inner.addAll(child.inner);
                    children.addAll(child.children);
                } else {
                    children.add(child);
                }
            }
            IntList boundary = new IntList();
            IntList uses = new IntList();
            for (int i = 0; i < nodes.size(); i++) {
                int node = nodes.get(i);
                if (tally[node] == valence[node]) {
                    inner.add(node);
                } else {
                    boundary.add(node);
                    uses.add(tally[node]);
                }
                tally[node] = 0;
            }
            return new Cluster(cells.toArray(), children, inner.toArray(), boundary.toArray(), uses.toArray());
        }

        private boolean isCheaperInside(Cluster child, int parentSize) {
            double pivots = child.inner.length;
            double apart = pivots + child.boundary.length;
            double inside = pivots + parentSize;
            return components * pivots * (inside * inside - apart * apart)
                    <= PIVOTS_PER_COPY * child.boundary.length * child.boundary.length + 100;
        }
    }
}
