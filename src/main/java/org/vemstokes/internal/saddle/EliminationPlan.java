package org.vemstokes.internal.saddle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;

/**
 * The symbolic phase of {@link Multifrontal}. Pressures are tracked by union-find: when a front eliminates a flux
 * between two sets of cells, it also eliminates the difference of their constant pressures, whose pivot is negative
 * for certain. So no pivot is searched for, and the dissection need not keep its parts connected.
 */
final class EliminationPlan {
    private final SaddleStructure structure;
    private final int[] cells;
    private final IntIndex localCells = new IntIndex();
    private final IntIndex localNodes = new IntIndex();
    private final IntToDoubleFunction compliance;
    private final DisjointSets sets;
    private final int keptCount;
    private final int[] position;

    private final List<Front> fronts = new ArrayList<>();

    private int closedSet = -1;

    /** @param compliance for a cell, how cheaply it takes up a net flux; the most compliant one stands for its set */
    EliminationPlan(
            SaddleStructure structure,
            int[] cells,
            int[] keptNodes,
            EliminationTree tree,
            IntToDoubleFunction compliance) {
        this.structure = structure;
        this.cells = cells;
        this.compliance = compliance;
        this.keptCount = keptNodes.length;
        this.sets = new DisjointSets(cells.length + 1);
        for (int node : tree.nodes) {
            localNodes.add(node);
        }
        for (int cell : cells) {
            localCells.add(cell);
        }
        position = new int[localNodes.size()];

        plan(tree.root);
        findClosedSet(keptNodes);
    }

    /** All fronts, children first and the root last. */
    List<Front> fronts() {
        return fronts;
    }

    /** The local cell whose pressure is left for the caller to determine, or -1. */
    int closedSet() {
        return closedSet;
    }

    private Front plan(Cluster cluster) {
        List<Front> children = new ArrayList<>();
        long entries = 0;
        for (Cluster child : cluster.children()) {
            Front front = plan(child);
            children.add(front);
            entries += front.entries();
        }
        int[] boundary = cluster.boundary();
        int[] pivots = structure.freeUnknowns(globalNodes(cluster.inner()));
        List<Front.Merge> merges = merges(pivots, structure.freeUnknowns(globalNodes(boundary)));
        int order = place(boundary, place(cluster.inner(), 0) + merges.size());
        int[][] childPlaces = new int[children.size()][];
        for (int i = 0; i < childPlaces.length; i++) {
            childPlaces[i] = places(globalNodes(cluster.children().get(i).boundary()), false);
        }
        int[] own = new int[cluster.cells().length];
        int[][] cellPlaces = new int[own.length][];
        for (int i = 0; i < own.length; i++) {
            own[i] = cells[cluster.cells()[i]];
            cellPlaces[i] = places(structure.cellNodes()[own[i]], true);
        }
        long eliminated = (long) pivots.length + merges.size();
        int interior = order;
        for (int node : cluster.boundary()) {
            interior = node < keptCount ? Math.min(interior, position[node]) : interior;
        }
        entries += eliminated * (2L * interior - eliminated + 1) / 2;
        Front front = new Front(
                fronts.size(), pivots, merges, order, interior, own, cellPlaces, children, childPlaces, entries);
        fronts.add(front);
        return front;
    }

    private int[] globalNodes(int[] nodes) {
        int[] global = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            global[i] = localNodes.key(nodes[i]);
        }
        return global;
    }

    private int place(int[] nodes, int first) {
        int next = first;
        for (int node : nodes) {
            position[node] = next;
            next += structure.freeCount(localNodes.key(node));
        }
        return next;
    }

    private int[] places(int[] globalNodes, boolean withPrescribed) {
        Nodes nodes = structure.nodes();
        int capacity = 0;
        for (int node : globalNodes) {
            capacity += nodes.size(node);
        }
        int[] places = new int[capacity];
        int count = 0;
        for (int node : globalNodes) {
            int local = localNodes.find(node);
            int next = local < 0 ? -1 : position[local];
            for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
                if (!structure.prescribed()[unknown]) {
                    places[count++] = next++;
                } else if (withPrescribed) {
                    places[count++] = -1;
                }
            }
        }
        return Arrays.copyOf(places, count);
    }

    private List<Front.Merge> merges(int[] pivots, int[] boundary) {
        int[] unknowns = Arrays.copyOf(pivots, pivots.length + boundary.length);
        System.arraycopy(boundary, 0, unknowns, pivots.length, boundary.length);
        IntList fluxes = new IntList();
        for (int i = 0; i < unknowns.length; i++) {
            if (structure.fluxWeight(unknowns[i]) != 0) {
                fluxes.add(i);
            }
        }
        List<Front.Merge> merges = new ArrayList<>();
        for (int i = 0; i < fluxes.size() && fluxes.get(i) < pivots.length; i++) {
            int one = setOn(unknowns[fluxes.get(i)], 0);
            int other = setOn(unknowns[fluxes.get(i)], 1);
            if (one != other) {
                boolean oneSurvives = one == cells.length
                        || (other != cells.length
                                && compliance.applyAsDouble(cells[one]) >= compliance.applyAsDouble(cells[other]));
                merges.add(oneSurvives ? merge(other, one, unknowns, fluxes) : merge(one, other, unknowns, fluxes));
            }
        }
        for (Front.Merge merge : merges) {
            for (int i = 0; i < merge.places().length; i++) {
                merge.places()[i] += merge.places()[i] < pivots.length ? 0 : merges.size();
            }
        }
        return merges;
    }

    private Front.Merge merge(int absorbed, int survivor, int[] unknowns, IntList fluxes) {
        IntList places = new IntList();
        double[] weights = new double[fluxes.size()];
        for (int i = 0; i < fluxes.size(); i++) {
            int unknown = unknowns[fluxes.get(i)];
            int sign = (setOn(unknown, 0) == absorbed ? 1 : 0) - (setOn(unknown, 1) == absorbed ? 1 : 0);
            if (sign != 0) {
                weights[places.size()] = sign * structure.fluxWeight(unknown);
                places.add(fluxes.get(i));
            }
        }
        sets.join(survivor, absorbed);
        return new Front.Merge(absorbed, survivor, places.toArray(), Arrays.copyOf(weights, places.size()));
    }

    /** The set on one side of a flux; cells that are not ours count as open boundary. */
    private int setOn(int unknown, int side) {
        int cell = structure.fluxCell(unknown, side);
        int local = cell == SaddleStructure.NONE ? -1 : localCells.find(cell);
        return local < 0 ? cells.length : sets.root(local);
    }

    private void findClosedSet(int[] keptNodes) {
        int found = -1;
        for (int unknown : structure.freeUnknowns(keptNodes)) {
            if (structure.fluxWeight(unknown) != 0) {
                int set = Math.min(setOn(unknown, 0), setOn(unknown, 1));
                if (found >= 0 && set != found) {
                    throw new InvalidInputException("a subdomain's cells are not all joined by fluxes");
                }
                found = set;
            }
        }
        closedSet = found == cells.length ? -1 : found;
    }
}
