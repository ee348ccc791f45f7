package org.vemstokes.internal.linear;

import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A spanning forest of a {@link FluxGraph}, in two tiers. Consecutive cells form blocks, whose connected patches have trees of their own,
 * and one small tree joins the patches. Its root is the outside, or a patch of a closed body.
 */
final class FluxTree {
    private static final int BLOCK = 4096;
    private static final int ROOT = -1;
    private static final int OPEN = -1;

    /** A patch grows into a cell only across a face of at least this share of its largest. */
    private static final double NARROW = 0.1;

    private final FluxGraph graph;

    /** The cells, patch after patch, and each after its parent. */
    private final int[] order;

    /** By cell, its side of the flux to its parent. */
    private final int[] toParent;

    private final int[] patchOf;

    /** Where each patch starts in the order, and then where the last ends. */
    private final int[] starts;

    /** The patches, each after its parent, and by patch its side of the flux to that. */
    private final IntList patches = new IntList();

    private final int[] toParentPatch;

    /** By patch, the number of its closed body, or {@link #OPEN}. */
    private final int[] bodyOf;

    private final IntList closedRoots = new IntList();

    FluxTree(FluxGraph graph, Parallel parallel) {
        this.graph = graph;
        this.order = new int[graph.cellCount()];
        this.toParent = new int[order.length];
        this.patchOf = new int[order.length];
        IntList all = new IntList();
        for (int[] ofBlock : parallel.fill(new int[(order.length + BLOCK - 1) / BLOCK][], this::growPatches)) {
            all.addAll(ofBlock);
        }
        all.add(order.length);
        this.starts = all.toArray();
        int count = starts.length - 1;
        parallel.forEach(count, patch -> {
            for (int i = starts[patch]; i < starts[patch + 1]; i++) {
                patchOf[order[i]] = patch;
            }
        });
        this.toParentPatch = new int[count];
        this.bodyOf = new int[count];
        joinPatches(parallel.fill(new int[count][], this::exits));
    }

    /** Returns where the block's patches start. */
    private int[] growPatches(int block) {
        int from = block * BLOCK;
        boolean[] reached = new boolean[Math.min(BLOCK, order.length - from)];
        IntList firsts = new IntList();
        for (int root = from, end = from; root < from + reached.length; root++) {
            if (!reached[root - from]) {
                firsts.add(end);
                reached[root - from] = true;
                toParent[root] = ROOT;
                order[end] = root;
                for (int next = end++; next < end; next++) {
                    end = adopt(order[next], from, reached, end);
                }
            }
        }
        return firsts.toArray();
    }

    private int adopt(int parent, int first, boolean[] reached, int from) {
        int end = from;
        for (int i = graph.atCell().from(parent); i < graph.atCell().to(parent); i++) {
            int place = graph.atCell().items()[i] ^ 1;
            int child = graph.sides()[place];
            if (child >= first && child < first + reached.length && !reached[child - first] && isWide(place)) {
                reached[child - first] = true;
                toParent[child] = place;
                order[end++] = child;
            }
        }
        return end;
    }

    /** What the tree sends through a speck of a face would be a jet. */
    private boolean isWide(int place) {
        int cell = graph.sides()[place];
        for (int i = graph.atCell().from(cell); i < graph.atCell().to(cell); i++) {
            if (width(place) < NARROW * width(graph.atCell().items()[i])) {
                return false;
            }
        }
        return true;
    }

    private double width(int place) {
        return Math.abs(graph.entry(place));
    }

    /** A patch's side of the widest flux to each of its neighbours, the outside among them. */
    private int[] exits(int patch) {
        IntIndex neighbours = new IntIndex();
        IntList places = new IntList();
        for (int at = starts[patch]; at < starts[patch + 1]; at++) {
            for (int i = graph.atCell().from(order[at]); i < graph.atCell().to(order[at]); i++) {
                int other = patchAt(graph.atCell().items()[i] ^ 1);
                int place = graph.atCell().items()[i];
                int known = other == patch ? -1 : neighbours.add(other + 1);
                if (known == places.size()) {
                    places.add(place);
                } else if (known >= 0 && width(place) > width(places.get(known))) {
                    places.set(known, place);
                }
            }
        }
        return places.toArray();
    }

    private int patchAt(int place) {
        return graph.sides()[place] == FluxGraph.OUTSIDE ? FluxGraph.OUTSIDE : patchOf[graph.sides()[place]];
    }

    private void joinPatches(int[][] exits) {
        boolean[] reached = new boolean[exits.length];
        for (int[] places : exits) {
            for (int place : places) {
                if (patchAt(place ^ 1) == FluxGraph.OUTSIDE) {
                    attach(patchAt(place), place, OPEN, reached);
                }
            }
        }
        for (int next = 0, root = 0; next < exits.length; next++) {
            if (next == patches.size()) {
                while (reached[root]) {
                    root++;
                }
                attach(root, ROOT, closedRoots.size(), reached);
                closedRoots.add(order[starts[root]]);
            }
            int parent = patches.get(next);
            for (int place : exits[parent]) {
                int child = patchAt(place ^ 1);
                if (child != FluxGraph.OUTSIDE && !reached[child]) {
                    attach(child, place ^ 1, bodyOf[parent], reached);
                }
            }
        }
    }

    private void attach(int patch, int place, int body, boolean[] reached) {
        reached[patch] = true;
        toParentPatch[patch] = place;
        bodyOf[patch] = body;
        patches.add(patch);
    }

    /** One cell of each body that no flux leaves. */
    int[] closedRoots() {
        return closedRoots.toArray();
    }

    private double[] sumsOfPatches(double[] ofCells, Parallel parallel) {
        double[] sums = new double[bodyOf.length];
        parallel.forEach(sums.length, patch -> {
            double sum = 0;
            for (int i = starts[patch]; i < starts[patch + 1]; i++) {
                sum += ofCells[order[i]];
            }
            sums[patch] = sum;
        });
        return sums;
    }

    /** Takes its mean from each closed body. */
    void removeMeans(double[] ofCells, Parallel parallel) {
        if (closedRoots.size() == 0) {
            return;
        }
        double[] ofPatches = sumsOfPatches(ofCells, parallel);
        double[] sums = new double[closedRoots.size()];
        int[] sizes = new int[sums.length];
        for (int patch = 0; patch < bodyOf.length; patch++) {
            if (bodyOf[patch] != OPEN) {
                sums[bodyOf[patch]] += ofPatches[patch];
                sizes[bodyOf[patch]] += starts[patch + 1] - starts[patch];
            }
        }
        parallel.forEach(ofCells.length, BLOCK, cell -> {
            int body = bodyOf[patchOf[cell]];
            ofCells[cell] -= body == OPEN ? 0 : sums[body] / sizes[body];
        });
    }

    /** Changes the forest's fluxes so that each cell gains its defect. The defects are overwritten. */
    void carry(double[] defects, double[] velocity, Parallel parallel) {
        double[] sums = sumsOfPatches(defects, parallel);
        for (int i = sums.length - 1; i >= 0; i--) {
            int patch = patches.get(i);
            int place = toParentPatch[patch];
            if (place != ROOT) {
                send(sums[patch], place, defects, velocity);
                if (patchAt(place ^ 1) != FluxGraph.OUTSIDE) {
                    sums[patchAt(place ^ 1)] += sums[patch];
                }
            }
        }
        parallel.forEach(sums.length, patch -> {
            for (int i = starts[patch + 1] - 1; i > starts[patch]; i--) {
                send(defects[order[i]], toParent[order[i]], defects, velocity);
            }
        });
    }

    /** Moves some of a defect across a flux, from the side at a place. */
    private void send(double amount, int place, double[] defects, double[] velocity) {
        velocity[graph.unknowns()[place / 2]] += amount / graph.entry(place);
        defects[graph.sides()[place]] -= amount;
        if (graph.sides()[place ^ 1] != FluxGraph.OUTSIDE) {
            defects[graph.sides()[place ^ 1]] += amount;
        }
    }
}
