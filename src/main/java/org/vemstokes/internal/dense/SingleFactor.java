package org.vemstokes.internal.dense;

import static org.vemstokes.internal.dense.SinglePanels.ROWS;

import java.util.Arrays;

/**
 * A factor with positive pivots and entries of size about 1, rounded to single precision. It takes half the memory
 * and half the time of a {@link PackedFactor}. Entries beyond the pivots are not rounded by {@link #backward}.
 */
public final class SingleFactor implements Factor {
    private final int order;
    private final int pivots;
    private final SinglePanels panels;
    // For each row, its four entries in the triangle on the diagonal; zero in the rows that pad the last panel.
    private final float[] triangles;

    public SingleFactor(double[][] eliminated, int order, int pivots) {
        this.order = order;
        this.pivots = pivots;
        this.panels = new SinglePanels(eliminated, pivots, order, panel -> Math.min(pivots, ROWS * (panel + 1)));
        this.triangles = new float[ROWS * ROWS * panels.count()];
        for (int i = 0; i < pivots; i++) {
            for (int j = i; j < Math.min(pivots, i - i % ROWS + ROWS); j++) {
                triangles[ROWS * i + j % ROWS] = (float) eliminated[i][j];
            }
        }
    }

    @Override
    public void forward(double[] x, Scratch scratch) {
        double unit = SinglePanels.unit(x, 0, pivots);
        float[] single = toSingle(x, pivots, unit, scratch);
        float[] four = scratch.singleFour;
        for (int panel = 0; panel < panels.count(); panel++) {
            forwardTriangle(ROWS * panel, single, four);
            panels.addTransposed(panel, four, single);
        }
        SinglePanels.toDouble(single, pivots, unit, x, 0);
        add(single, pivots, unit, x);
    }

    private static float[] toSingle(double[] x, int count, double unit, Scratch scratch) {
        SinglePanels.toSingle(x, 0, count, unit, scratch.single);
        Arrays.fill(scratch.single, count, scratch.single.length, 0);
        Arrays.fill(scratch.singleFour, 0);
        return scratch.single;
    }

    private void forwardTriangle(int first, float[] x, float[] negated) {
        for (int i = first; i < Math.min(pivots, first + ROWS); i++) {
            float value = x[i];
            for (int k = first; k < i; k++) {
                value -= triangles[ROWS * k + i - first] * x[k];
            }
            x[i] = value / triangles[ROWS * i + i - first];
            negated[i - first] = -x[i];
        }
    }

    @Override
    public void backward(double[] x, Scratch scratch) {
        double unit = SinglePanels.unit(x, 0, order);
        float[] single = toSingle(x, order, unit, scratch);
        float[] four = scratch.singleFour;
        for (int panel = panels.count() - 1; panel >= 0; panel--) {
            panels.times(panel, single, four);
            backwardTriangle(ROWS * panel, single, four);
        }
        SinglePanels.toDouble(single, pivots, unit, x, 0);
    }

    private void backwardTriangle(int first, float[] x, float[] known) {
        int end = Math.min(pivots, first + ROWS);
        for (int i = end - 1; i >= first; i--) {
            x[i] = (x[i] - known[i - first] - rowTimes(i, i + 1, end, x)) / triangles[ROWS * i + i - first];
        }
    }

    @Override
    public void addProduct(double[] x, double[] y, Scratch scratch) {
        double unit = SinglePanels.unit(x, 0, order);
        float[] single = toSingle(x, order, unit, scratch);
        float[] product = scratch.product;
        Arrays.fill(product, 0);
        float[] four = scratch.singleFour;
        for (int panel = panels.count() - 1; panel >= 0; panel--) {
            panels.times(panel, single, four);
            triangleProduct(ROWS * panel, single, four, product);
            panels.addTransposed(panel, four, product);
        }
        add(product, 0, unit, y);
    }

    private void triangleProduct(int first, float[] x, float[] four, float[] y) {
        int end = Math.min(pivots, first + ROWS);
        for (int i = first; i < end; i++) {
            four[i - first] += rowTimes(i, i, end, x);
            for (int j = i; j < end; j++) {
                y[j] += triangles[ROWS * i + j - first] * four[i - first];
            }
        }
    }

    private float rowTimes(int row, int from, int to, float[] x) {
        float sum = 0;
        for (int j = from; j < to; j++) {
            sum += triangles[ROWS * row + (j & (ROWS - 1))] * x[j];
        }
        return sum;
    }

    private void add(float[] single, int from, double unit, double[] y) {
        for (int i = from; i < order; i++) {
            y[i] += unit * single[i];
        }
    }
}
