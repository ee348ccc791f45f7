package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.linear.FluxGraph;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.Sweep;

/**
 * The shape of a system {@code [A B^T; B 0]}. A is a sum of dense cell matrices. B has one row a cell and is a
 * weighted incidence matrix: a flux unknown has {@code +weight} in one cell's row and {@code -weight} in another's.
 *
 * @param cellNodes the nodes of each cell, in the order of its matrix
 * @param cellPoints a position for each cell, which guides the elimination order
 * @param prescribed the unknowns whose values are given
 */
public record SaddleStructure(
        Nodes nodes, int[][] cellNodes, double[][] cellPoints, boolean[] prescribed, Fluxes fluxes) {
    /** The side of a flux on which there is no pressure unknown. */
    public static final int NONE = FluxGraph.OUTSIDE;

    /** A system with this many unknowns at every node. */
    public SaddleStructure(
            int components,
            int[][] cellNodes,
            double[][] cellPoints,
            boolean[] prescribed,
            double[] fluxWeight,
            int[] fluxCells) {
        this(
                Nodes.strided(components, prescribed.length / components, node -> components, Parallel.serial()),
                cellNodes,
                cellPoints,
                prescribed,
                Fluxes.of(fluxWeight, fluxCells));
    }

    /** An unknown's weight in B, or zero. */
    public double fluxWeight(int unknown) {
        return fluxes.weight(unknown);
    }

    /** The cell in whose row an unknown has the positive sign, for side 0, or the negative; or {@link #NONE}. */
    public int fluxCell(int unknown, int side) {
        return fluxes.cell(unknown, side);
    }

    /** The weights of some unknowns. */
    public double[] fluxWeights(int[] unknowns) {
        double[] weights = new double[unknowns.length];
        Arrays.setAll(weights, i -> fluxWeight(unknowns[i]));
        return weights;
    }

    public int components() {
        return nodes.components();
    }

    public int cellCount() {
        return cellNodes.length;
    }

    public int unknownCount() {
        return prescribed.length;
    }

    public int nodeCount() {
        return nodes.count();
    }

    /** The number of a node's unknowns that are not prescribed. */
    public int freeCount(int node) {
        int count = 0;
        for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
            count += prescribed[unknown] ? 0 : 1;
        }
        return count;
    }

    /** The number of all unknowns that are not prescribed. */
    public int freeCount() {
        int count = 0;
        for (boolean given : prescribed) {
            count += given ? 0 : 1;
        }
        return count;
    }

    /** The free unknowns of these nodes, in order. */
    public int[] freeUnknowns(int[] chosen) {
        int count = 0;
        for (int node : chosen) {
            count += freeCount(node);
        }
        int[] free = new int[count];
        int next = 0;
        for (int node : chosen) {
            for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
                if (!prescribed[unknown]) {
                    free[next++] = unknown;
                }
            }
        }
        return free;
    }

    /** The order of a cell's matrix. */
    public int cellOrder(int cell) {
        int order = 0;
        for (int node : cellNodes[cell]) {
            order += nodes.size(node);
        }
        return order;
    }

    /** The rows of a cell's matrix whose unknowns are not prescribed. */
    public int[] freeRows(int cell) {
        int[] unknowns = cellUnknowns(cell);
        return IntStream.range(0, unknowns.length)
                .filter(row -> !prescribed[unknowns[row]])
                .toArray();
    }

    /** The unknown of each row of a cell's matrix. */
    public int[] cellUnknowns(int cell) {
        int[] unknowns = new int[cellOrder(cell)];
        cellUnknowns(cell, unknowns);
        return unknowns;
    }

    /** Writes them, and returns how many they are. */
    public int cellUnknowns(int cell, int[] unknowns) {
        int next = 0;
        for (int node : cellNodes[cell]) {
            for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
                unknowns[next++] = unknown;
            }
        }
        return next;
    }

    /** A loop over some cells, by their places in the list, that may add to their nodes. */
    public Sweep sweep(int[] cells, Parallel parallel) {
        // A small mesh of high degree still needs many chunks of each colour.
        int chunk = Integer.highestOneBit(Math.max(1, Math.min(128, cells.length / 128)));
        return new Sweep(cells.length, chunk, nodeCount(), place -> cellNodes[cells[place]], parallel);
    }

    /** The fluxes that are not prescribed. */
    public FluxGraph fluxGraph() {
        IntList free = new IntList();
        for (int unknown = 0; unknown < prescribed.length; unknown++) {
            if (fluxWeight(unknown) != 0 && !prescribed[unknown]) {
                free.add(unknown);
            }
        }
        int[] unknowns = free.toArray();
        int[] sides = new int[2 * unknowns.length];
        Arrays.setAll(sides, place -> fluxCell(unknowns[place / 2], place % 2));
        return FluxGraph.of(cellCount(), unknowns, sides, fluxWeights(unknowns));
    }

    /** The entry of B for a cell and an unknown. */
    public double flux(int cell, int unknown) {
        return fluxCell(unknown, 0) == cell
                ? fluxWeight(unknown)
                : fluxCell(unknown, 1) == cell ? -fluxWeight(unknown) : 0;
    }
}
