package org.vemstokes.internal.dense;

import java.util.Arrays;

/**
 * The upper triangle of a symmetric matrix, set aside until it is needed. Rows are stored from the shortest up, so
 * the same storage serves any smaller order and grows without leaving garbage.
 */
public final class Triangle {
    private double[][] byLength = new double[0][];
    private int order;

    /** Replaces the content by a copy of the upper triangle of {@code source}. */
    public Triangle set(Block source, int newOrder) {
        int present = byLength.length;
        if (newOrder > present) {
            byLength = Arrays.copyOf(byLength, newOrder);
        }
        order = newOrder;
        for (int i = 0; i < order; i++) {
            double[] row = source.rows()[source.row() + i];
            int from = source.column() + i;
            int length = order - i;
            if (length > present) {
                byLength[length - 1] = Arrays.copyOfRange(row, from, from + length);
            } else {
                System.arraycopy(row, from, byLength[length - 1], 0, length);
            }
        }
        return this;
    }

    public int order() {
        return order;
    }

    int capacity() {
        return byLength.length;
    }

    /** A row from its diagonal on. */
    public double[] row(int i) {
        return byLength[order - 1 - i];
    }

    public void copyTo(double[][] target) {
        for (int i = 0; i < order; i++) {
            System.arraycopy(row(i), 0, target[i], i, order - i);
        }
    }
}
