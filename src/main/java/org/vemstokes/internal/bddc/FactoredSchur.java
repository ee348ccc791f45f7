package org.vemstokes.internal.bddc;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Factor;
import org.vemstokes.internal.dense.PackedFactor;
import org.vemstokes.internal.dense.SingleFactor;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A subdomain's Schur complement, dual coordinates first, as {@code U^T U} plus a block on the primal coordinates.
 * The one factor serves the product with S and the constrained solve, and the block is the local coarse matrix.
 */
record FactoredSchur(int dual, Factor factor, SymmetricMatrix coarse) {
    /** Pivots are below 1, by the scaling. One below this marks a subdomain too ill conditioned for single precision. */
    private static final double SMALLEST_SINGLE_PIVOT = 3e-3;

    /** Factors the upper triangle of S, which is laid out group by group with each group's primal part first. */
    static FactoredSchur of(
            Block schur, GroupBasis[] bases, boolean singlePrecision, Workspaces workspaces, Parallel parallel) {
        int order = 0;
        int primal = 0;
        for (GroupBasis basis : bases) {
            order += basis.size();
            primal += basis.primal();
        }
        int dual = order - primal;
        int[] source = new int[order];
        // For each dual coordinate, the end of the run that is also contiguous in S.
        int[] runEnd = new int[dual];
        int nextDual = 0;
        int nextPrimal = dual;
        int at = 0;
        for (GroupBasis basis : bases) {
            int end = nextDual + basis.size() - basis.primal();
            for (int i = 0; i < basis.primal(); i++) {
                source[nextPrimal++] = at++;
            }
            while (nextDual < end) {
                runEnd[nextDual] = end;
                source[nextDual++] = at++;
            }
        }
        double[][] matrix = workspaces.borrow(order);
        for (int i = 0; i < order; i++) {
            copyRow(schur, source, runEnd, i, matrix[i]);
        }
        Cholesky.eliminate(matrix, order, dual, 0, parallel);
        boolean single = singlePrecision;
        for (int i = 0; i < dual; i++) {
            single &= matrix[i][i] > SMALLEST_SINGLE_PIVOT;
        }
        FactoredSchur result = new FactoredSchur(
                dual,
                single ? new SingleFactor(matrix, order, dual) : new PackedFactor(matrix, order, dual, 0),
                SymmetricMatrix.ofUpper(new Block(matrix, dual, dual), primal));
        workspaces.giveBack(matrix);
        return result;
    }

    private static void copyRow(Block schur, int[] source, int[] runEnd, int i, double[] target) {
        double[][] rows = schur.rows();
        int from = source[i];
        double[] row = rows[schur.row() + from];
        for (int j = i; j < runEnd.length; j = runEnd[j]) {
            System.arraycopy(row, schur.column() + source[j], target, j, runEnd[j] - j);
        }
        for (int j = Math.max(i, runEnd.length); j < source.length; j++) {
            target[j] = source[j] >= from
                    ? row[schur.column() + source[j]]
                    : rows[schur.row() + source[j]][schur.column() + from];
        }
    }

    int order() {
        return dual + coarse.order();
    }

    /** {@code y += S x}. */
    void addProduct(double[] x, double[] y, Factor.Scratch scratch) {
        factor.addProduct(x, y, scratch);
        coarse.addProduct(x, y, dual);
    }
}
