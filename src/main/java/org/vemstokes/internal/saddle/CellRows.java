package org.vemstokes.internal.saddle;

import java.util.Arrays;

/**
 * What a cell's rows stand for, gathered once: looking it up by unknown would miss the cache at every row.
 *
 * @param unknowns the unknown of each row of the cell's matrix
 * @param fluxRows the rows that have an entry in the cell's row of B
 * @param fluxWeights those entries
 */
record CellRows(int[] unknowns, int[] fluxRows, double[] fluxWeights) {
    static CellRows of(SaddleStructure structure, int cell) {
        int[] unknowns = structure.cellUnknowns(cell);
        int[] rows = new int[unknowns.length];
        double[] weights = new double[unknowns.length];
        int count = 0;
        for (int row = 0; row < unknowns.length; row++) {
            if (structure.fluxWeight()[unknowns[row]] != 0) {
                rows[count] = row;
                weights[count++] = structure.flux(cell, unknowns[row]);
            }
        }
        return new CellRows(unknowns, Arrays.copyOf(rows, count), Arrays.copyOf(weights, count));
    }

    /** The cell's row of B times the values of its unknowns. */
    double divergence(double[] values) {
        double sum = 0;
        for (int i = 0; i < fluxRows.length; i++) {
            sum += fluxWeights[i] * values[fluxRows[i]];
        }
        return sum;
    }

    /** Adds the forces of the cell's pressure on its unknowns. */
    void addPressureForces(double pressure, double[] forces) {
        for (int i = 0; i < fluxRows.length; i++) {
            forces[fluxRows[i]] += fluxWeights[i] * pressure;
        }
    }
}
