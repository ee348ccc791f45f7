package org.vemstokes.internal.saddle;

import java.util.Arrays;
import org.vemstokes.internal.dense.Kernels;

/** Storage for the product with one cell's matrix. It belongs to one task. */
final class CellScratch {
    final int[] unknowns;
    final double[] values;
    final double[] product;

    CellScratch(int largestOrder) {
        this.unknowns = new int[largestOrder];
        this.values = new double[largestOrder];
        this.product = new double[largestOrder];
    }

    /** Sets the product from the values. Many are all zero, which costs nothing. */
    void multiply(CellMatrices matrices, int cell, int order) {
        Arrays.fill(product, 0, order, 0);
        int first = 0;
        while (first < order && values[first] == 0) {
            first++;
        }
        if (first < order) {
            matrices.operators()[cell].addProduct(values, product);
            Kernels.ACTIVE.scale(order, matrices.factors()[cell], product, 0);
        }
    }
}
