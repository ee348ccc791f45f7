package org.vemstokes.internal.unassembled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.SymmetricMatrix;

/**
 * Writes a sparse matrix as a sum of small dense cells, which need not be definite one by one. The cells are cliques
 * of its graph, found greedily, so they add no fill and come close to the elements that it was assembled from. Each
 * pressure has a cell of its own, and a node's diagonal block is shared equally among the cells that hold it.
 */
final class Splitting {
    /** @param pressure the unknown that is the cell's pressure, or -1 */
    record Cell(int[] nodes, SymmetricMatrix matrix, int pressure) {}

    private final LocalMatrix local;
    private final int size;
    private final boolean[] decoupled;
    private final List<int[]> cliques = new ArrayList<>();
    /** For each edge of the graph, the number of the clique that takes its entries, counted from 1. */
    private final int[][] taker;

    private final int[] holders;

    private Splitting(LocalMatrix local, int size, boolean[] decoupled) {
        this.local = local;
        this.size = size;
        this.decoupled = decoupled;
        this.taker = new int[local.nodes.length][];
        this.holders = new int[local.nodes.length];
        Arrays.setAll(taker, node -> new int[local.neighbours[node].length]);
    }

    /** The cells of each connected piece of a subdomain. Decoupled unknowns get no entries. */
    static List<Cell[]> pieces(LocalMatrix local, int blockSize, boolean[] decoupled) {
        return new Splitting(local, blockSize, decoupled).split();
    }

    private List<Cell[]> split() {
        int pressures = local.pressureRows.length;
        for (int i = 0; i < pressures; i++) {
            add(local.neighbours[holders.length + i]);
        }
        for (int node = 0; node < holders.length; node++) {
            cover(node);
        }
        DisjointSets connected = new DisjointSets(holders.length);
        for (int[] clique : cliques) {
            for (int node : clique) {
                connected.join(clique[0], node);
            }
        }
        return Arrays.stream(Buckets.byKey(cliques.size(), holders.length, i -> connected.root(cliques.get(i)[0])))
                .filter(piece -> piece.length > 0)
                .map(piece -> Arrays.stream(piece)
                        .mapToObj(i -> cell(i, i < pressures ? local.map[local.pressureRows[i]] : -1))
                        .toArray(Cell[]::new))
                .toList();
    }

    private void cover(int node) {
        int[] around = local.neighbours[node];
        for (int start = 0; start < around.length && around[start] < holders.length; start++) {
            if (taker[node][start] == 0) {
                IntList clique = new IntList();
                clique.add(node);
                for (int i = start; i < around.length && around[i] < holders.length; i++) {
                    if (taker[node][i] == 0 && touchesAll(around[i], clique)) {
                        clique.add(around[i]);
                    }
                }
                take(clique.toArray());
            }
        }
        if (holders[node] == 0
                && IntStream.range(size * node, size * (node + 1))
                        .anyMatch(unknown -> row(unknown) >= 0 && local.diagonal[row(unknown)] != 0)) {
            add(new int[] {node});
        }
    }

    private boolean touchesAll(int node, IntList clique) {
        for (int i = 1; i < clique.size(); i++) {
            if (edge(node, clique.get(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private void take(int[] clique) {
        add(clique);
        for (int one : clique) {
            for (int other : clique) {
                int edge = edge(one, other);
                if (edge >= 0 && taker[one][edge] == 0) {
                    taker[one][edge] = cliques.size();
                }
            }
        }
    }

    private void add(int[] clique) {
        cliques.add(clique);
        for (int node : clique) {
            holders[node]++;
        }
    }

    private Cell cell(int index, int pressure) {
        int[] clique = cliques.get(index);
        int order = size * clique.length;
        double[] entries = new double[Math.toIntExact((long) order * (order + 1) / 2)];
        int at = 0;
        for (int i = 0; i < order; i++) {
            int one = clique[i / size];
            int row = row(size * one + i % size);
            for (int j = i; j < order; j++, at++) {
                int other = clique[j / size];
                int column = row(size * other + j % size);
                if (row >= 0 && column >= 0) {
                    if (one == other) {
                        entries[at] = local.matrix.get(row, column) / holders[one];
                    } else if (pressure < 0 && taker[one][edge(one, other)] == index + 1) {
                        entries[at] = local.matrix.get(row, column);
                    }
                }
            }
        }
        int[] nodes = Arrays.stream(clique).map(node -> local.nodes[node]).toArray();
        return new Cell(nodes, new SymmetricMatrix(entries), pressure);
    }

    private int row(int unknown) {
        int row = local.rowOf[unknown];
        return row < 0 || decoupled[local.map[row]] ? -1 : row;
    }

    private int edge(int one, int other) {
        return Arrays.binarySearch(local.neighbours[one], other);
    }
}
