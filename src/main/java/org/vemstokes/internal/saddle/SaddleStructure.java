package org.vemstokes.internal.saddle;

import org.vemstokes.internal.collections.IntList;

/**
 * The shape of a system {@code [A B^T; B 0]}. A is a sum of dense cell matrices. B has one row a cell and is a
 * weighted incidence matrix: a flux unknown has {@code +weight} in one cell's row and {@code -weight} in another's.
 *
 * @param components the unknowns at a node; unknown {@code components * node + c} is its component c
 * @param cellNodes the nodes of each cell, in the order of its matrix
 * @param cellPoints a position for each cell, which guides the elimination order
 * @param prescribed the unknowns whose values are given
 * @param fluxWeight for each unknown its weight in B, or zero
 * @param fluxCells for each unknown two entries: the cells with the positive and the negative sign, or {@link #NONE}
 */
public record SaddleStructure(
        int components,
        int[][] cellNodes,
        double[][] cellPoints,
        boolean[] prescribed,
        double[] fluxWeight,
        int[] fluxCells) {
    /** The side of a flux on which there is no pressure unknown. */
    public static final int NONE = -1;

    public int cellCount() {
        return cellNodes.length;
    }

    public int unknownCount() {
        return prescribed.length;
    }

    public int nodeCount() {
        return prescribed.length / components;
    }

    public boolean hasFreeUnknown(int node) {
        for (int c = 0; c < components; c++) {
            if (!prescribed[components * node + c]) {
                return true;
            }
        }
        return false;
    }

    /** The free unknowns of these nodes, in order. */
    public int[] freeUnknowns(int[] nodes) {
        IntList free = new IntList();
        for (int node : nodes) {
            for (int unknown = components * node; unknown < components * (node + 1); unknown++) {
                if (!prescribed[unknown]) {
                    free.add(unknown);
                }
            }
        }
        return free.toArray();
    }

    /** The unknown of each row of a cell's matrix. */
    public int[] cellUnknowns(int cell) {
        int[] nodes = cellNodes[cell];
        int[] unknowns = new int[components * nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            for (int c = 0; c < components; c++) {
                unknowns[components * i + c] = components * nodes[i] + c;
            }
        }
        return unknowns;
    }

    /** The entry of B for a cell and an unknown. */
    public double flux(int cell, int unknown) {
        if (fluxCells[2 * unknown] == cell) {
            return fluxWeight[unknown];
        }
        return fluxCells[2 * unknown + 1] == cell ? -fluxWeight[unknown] : 0;
    }
}
