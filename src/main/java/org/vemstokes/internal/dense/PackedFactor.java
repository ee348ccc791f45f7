package org.vemstokes.internal.dense;

import java.util.Arrays;

/**
 * The rows of U that a {@link Cholesky} elimination leaves, packed four to an array so that each pass over them
 * streams from memory once. Vectors come from {@link #vector(int)}, whose padding spares the loops their tails.
 */
public final class PackedFactor implements Factor {
    private static final int ROWS = 4;
    private static final int HEAD = ROWS * ROWS;

    private final int pivots;
    private final int positive;
    // Each holds its triangle on the diagonal, then its four rows from there to the right.
    private final double[][] panels;

    public PackedFactor(double[][] eliminated, int order, int positive, int negative) {
        this.pivots = positive + negative;
        this.positive = positive;
        this.panels = new double[(pivots + ROWS - 1) / ROWS][];
        for (int p = 0; p < panels.length; p++) {
            int first = p * ROWS;
            int count = Math.min(ROWS, pivots - first);
            int rest = order - first - count;
            int length = (rest + Kernels.PANEL_PADDING - 1) & -Kernels.PANEL_PADDING;
            double[] panel = new double[HEAD + ROWS * length];
            for (int r = 0; r < count; r++) {
                System.arraycopy(eliminated[first + r], first + r, panel, r * ROWS + r, count - r);
                System.arraycopy(eliminated[first + r], first + count, panel, HEAD + r * length, rest);
            }
            panels[p] = panel;
        }
    }

    /** The same over some of the columns, which rise and begin with the pivots'. */
    public PackedFactor keeping(int[] columns) {
        double[][] rows = new double[pivots][columns.length];
        for (int row = 0; row < pivots; row++) {
            double[] panel = panels[row / ROWS];
            int first = row - row % ROWS;
            int rest = Math.min(first + ROWS, pivots);
            for (int j = row; j < columns.length; j++) {
                rows[row][j] = panel[
                        columns[j] < rest
                                ? row % ROWS * ROWS + columns[j] - first
                                : HEAD + row % ROWS * length(panel) + columns[j] - rest];
            }
        }
        return new PackedFactor(rows, columns.length, positive, pivots - positive);
    }

    /** A zero vector with room for {@code order} entries and the padding. */
    public static double[] vector(int order) {
        return new double[order + Kernels.PANEL_PADDING];
    }

    @Override
    public void forward(double[] x, Scratch scratch) {
        double[] four = scratch.four;
        Arrays.fill(four, 0, ROWS, 0);
        for (int p = 0; p < panels.length; p++) {
            forward(panels[p], p * ROWS, four, x);
        }
        for (int i = positive; i < pivots; i++) {
            x[i] = -x[i];
        }
    }

    private void forward(double[] panel, int first, double[] four, double[] x) {
        int count = Math.min(ROWS, pivots - first);
        for (int r = 0; r < count; r++) {
            double value = x[first + r];
            for (int k = 0; k < r; k++) {
                value += panel[k * ROWS + r] * four[k];
            }
            x[first + r] = value / panel[r * ROWS + r];
            four[r] = -x[first + r];
        }
        Kernels.ACTIVE.addPanelTransposed(length(panel), panel, HEAD, four, x, first + count);
    }

    @Override
    public void backward(double[] x, Scratch scratch) {
        double[] four = scratch.four;
        Arrays.fill(four, 0, ROWS, 0);
        for (int p = panels.length - 1; p >= 0; p--) {
            backward(panels[p], p * ROWS, four, x);
        }
    }

    private void backward(double[] panel, int first, double[] four, double[] x) {
        int count = Math.min(ROWS, pivots - first);
        Kernels.ACTIVE.panelTimes(length(panel), panel, HEAD, x, first + count, four);
        for (int r = count - 1; r >= 0; r--) {
            double value = x[first + r] - four[r];
            for (int k = r + 1; k < count; k++) {
                value -= panel[r * ROWS + k] * x[first + k];
            }
            x[first + r] = value / panel[r * ROWS + r];
        }
    }

    @Override
    public void addProduct(double[] x, double[] y, Scratch scratch) {
        double[] four = scratch.four;
        Arrays.fill(four, 0, ROWS, 0);
        for (int p = 0; p < panels.length; p++) {
            addProduct(panels[p], p * ROWS, four, x, y);
        }
    }

    private void addProduct(double[] panel, int first, double[] four, double[] x, double[] y) {
        int count = Math.min(ROWS, pivots - first);
        Kernels.ACTIVE.panelTimes(length(panel), panel, HEAD, x, first + count, four);
        for (int r = 0; r < count; r++) {
            for (int k = r; k < count; k++) {
                four[r] += panel[r * ROWS + k] * x[first + k];
            }
            for (int k = r; k < count; k++) {
                y[first + k] += panel[r * ROWS + k] * four[r];
            }
        }
        Kernels.ACTIVE.addPanelTransposed(length(panel), panel, HEAD, four, y, first + count);
    }

    private static int length(double[] panel) {
        return (panel.length - HEAD) / ROWS;
    }
}
