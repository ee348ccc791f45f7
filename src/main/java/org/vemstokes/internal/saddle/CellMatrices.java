package org.vemstokes.internal.saddle;

import java.util.Arrays;
import org.vemstokes.internal.dense.SymmetricOperator;

/**
 * Each cell's matrix, as a factor times an operator that other cells may share, and that need store no entries. Both are indexed by
 * cell, and filled for one rank's own.
 */
public record CellMatrices(SymmetricOperator[] operators, double[] factors) {
    public static CellMatrices of(SymmetricOperator[] operators) {
        double[] ones = new double[operators.length];
        Arrays.fill(ones, 1);
        return new CellMatrices(operators, ones);
    }

    /** See {@link SymmetricOperator#ofFreeRows}. */
    CellMatrices ofFreeRows(int[] cells) {
        SymmetricOperator[] free = operators;
        for (int cell : cells) {
            SymmetricOperator operator = operators[cell].ofFreeRows();
            if (!operator.equals(operators[cell])) {
                free = free == operators ? operators.clone() : free;
                free[cell] = operator;
            }
        }
        return new CellMatrices(free, factors);
    }

    public double[] diagonal(int cell) {
        double[] diagonal = new double[operators[cell].order()];
        operators[cell].diagonal(diagonal);
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] *= factors[cell];
        }
        return diagonal;
    }
}
