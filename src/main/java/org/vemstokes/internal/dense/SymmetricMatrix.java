package org.vemstokes.internal.dense;

/** A symmetric matrix stored as the rows of its upper triangle, one after another. */
public final class SymmetricMatrix implements SymmetricOperator {
    private final int order;
    private final double[] entries;

    /** Wraps entries that {@link #entries()} gave. */
    public SymmetricMatrix(double[] entries) {
        this.order = (int) Math.round((Math.sqrt(8.0 * entries.length + 1) - 1) / 2);
        this.entries = entries;
    }

    /** A matrix in the leading part of some storage. */
    SymmetricMatrix(int order, double[] entries) {
        this.order = order;
        this.entries = entries;
    }

    public static SymmetricMatrix ofUpper(Block a, int order) {
        double[] entries = new double[Math.toIntExact((long) order * (order + 1) / 2)];
        pack(a, order, entries, 0);
        return new SymmetricMatrix(entries);
    }

    /** Writes an upper triangle in this layout into part of a longer array. */
    public static void pack(Block a, int order, double[] packed, int offset) {
        for (int i = 0, to = offset; i < order; to += order - i, i++) {
            System.arraycopy(a.rows()[a.row() + i], a.column() + i, packed, to, order - i);
        }
    }

    /** Adds what {@link #pack} wrote to an upper triangle. */
    public static void addPacked(double[] packed, int offset, int order, double[][] target) {
        for (int i = 0, from = offset; i < order; from += order - i, i++) {
            Kernels.ACTIVE.addScaled(order - i, 1, packed, from, target[i], i);
        }
    }

    @Override
    public int order() {
        return order;
    }

    /** The storage itself, not a copy. */
    public double[] entries() {
        return entries;
    }

    public double get(int i, int j) {
        return i <= j ? entries[rowOffset(i) + j] : entries[rowOffset(j) + i];
    }

    /** {@code y += A x}, on the entries from {@code from} on. */
    public void addProduct(double[] x, double[] y, int from) {
        Kernels.ACTIVE.addSymmetricProduct(order, entries, x, y, from);
    }

    @Override
    public void addProduct(double[] x, double[] y) {
        addProduct(x, y, 0);
    }

    @Override
    public void diagonal(double[] target) {
        for (int i = 0, at = 0; i < order; at += order - i, i++) {
            target[i] = entries[at];
        }
    }

    @Override
    public SymmetricMatrix stored() {
        return this;
    }

    /** Overwrites an upper triangle. */
    public void copyTo(double[][] target) {
        for (int i = 0; i < order; i++) {
            System.arraycopy(entries, rowOffset(i) + i, target[i], i, order - i);
        }
    }

    /** Writes a multiple of a whole row, in single precision. */
    void copyRow(int i, double factor, float[] target, int from) {
        for (int j = 0, at = i; j < i; at += order - ++j) {
            target[from + j] = (float) (factor * entries[at]);
        }
        for (int j = i, offset = rowOffset(i); j < order; j++) {
            target[from + j] = (float) (factor * entries[offset + j]);
        }
    }

    /** Adds row i to an upper triangle, with column j going to {@code places[j]}. The places rise. */
    public void extendAddRow(int i, int[] places, double[][] target) {
        double[] row = target[places[i]];
        int offset = rowOffset(i);
        for (int j = i; j < order; j++) {
            row[places[j]] += entries[offset + j];
        }
    }

    /** Adds this matrix to an upper triangle. */
    public void addTo(double[][] target) {
        addPacked(entries, 0, order, target);
    }

    /** Adds a multiple of row and column i to row and column {@code places[i]} of an upper triangle, unless that is negative. */
    public void addTo(double factor, double[][] target, int[] places) {
        for (int i = 0; i < order; i++) {
            if (places[i] >= 0) {
                addRowTo(factor, target, places, i);
            }
        }
    }

    private void addRowTo(double factor, double[][] target, int[] places, int i) {
        int place = places[i];
        int offset = rowOffset(i);
        double[] row = target[place];
        for (int j = i; j < order; j++) {
            int other = places[j];
            if (other >= place) {
                row[other] += factor * entries[offset + j];
            } else if (other >= 0) {
                target[other][place] += factor * entries[offset + j];
            }
        }
    }

    private int rowOffset(int i) {
        return (int) ((long) i * order - (long) i * (i + 1) / 2);
    }
}
