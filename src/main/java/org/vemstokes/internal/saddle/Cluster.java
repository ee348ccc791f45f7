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
    /** Builds the tree for cells and nodes numbered from 0, with this many unknowns at each. The first {@code kept} nodes are never eliminated. */
    static Cluster tree(int[][] cellNodes, double[][] points, int[] sizes, int kept) {
        int nodeCount = sizes.length;
        int[] valence = new int[nodeCount];
        int[] cells = new int[cellNodes.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = cell;
            for (int node : cellNodes[cell]) {
                valence[node] += node < kept ? 2 : 1;
            }
        }
        return new Builder(cellNodes, new Dissection(cellNodes, points, sizes), valence, new int[nodeCount], sizes)
                .build(cells);
    }

    private record Builder(int[][] cellNodes, Dissection dissection, int[] valence, int[] tally, int[] sizes) {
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
                if (isCheaperInside(
                        child,
                        unknowns(nodes.backingArray(), nodes.size()) + unknowns(inner.backingArray(), inner.size()))) {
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

        private boolean isCheaperInside(Cluster child, double parentSize) {
            double pivots = unknowns(child.inner, child.inner.length);
            double boundary = unknowns(child.boundary, child.boundary.length);
            double apart = pivots + boundary;
            double inside = pivots + parentSize;
            return pivots * (inside * inside - apart * apart) <= PIVOTS_PER_COPY * boundary * boundary + 900;
        }

        private double unknowns(int[] nodes, int count) {
            int sum = 0;
            for (int i = 0; i < count; i++) {
                sum += sizes[nodes[i]];
            }
            return sum;
        }
    }
}
