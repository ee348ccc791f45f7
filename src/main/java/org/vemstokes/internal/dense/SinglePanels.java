package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The rows of a matrix in single precision, in panels of four. Within a panel the rows alternate every 16 columns, and
 * panels follow each other in large arrays, so that a pass reads one unbroken stream.
 */
public final class SinglePanels {
    static final int ROWS = 4;
    static final int RUN = 16;
    /** Small enough not to waste a region of the G1 collector. */
    private static final int CHUNK = 120_000;

    private final int height;
    private final int width;
    private final float[][] chunks;
    private final int[] offsets;
    private final int[] firstColumns;

    /** A whole matrix. */
    public SinglePanels(double[][] rows) {
        this(rows, rows.length, rows.length == 0 ? 0 : rows[0].length, panel -> 0);
    }

    SinglePanels(double[][] rows, int height, int width, IntUnaryOperator firstColumnOfPanel) {
        this.height = height;
        this.width = width;
        int count = (height + ROWS - 1) / ROWS;
        this.chunks = new float[count][];
        this.offsets = new int[count];
        this.firstColumns = new int[count];
        for (int first = 0, end = 0; first < count; first = end) {
            int size = 0;
            while (end < count && (size == 0 || size + ROWS * width <= CHUNK)) {
                firstColumns[end] = firstColumnOfPanel.applyAsInt(end);
                offsets[end] = size;
                size += ROWS * RUN * runs(end++);
            }
            Arrays.fill(chunks, first, end, new float[size]);
        }
        for (int i = 0; i < height; i++) {
            copyRow(rows[i], firstColumns[i / ROWS], chunks[i / ROWS], offsets[i / ROWS] + i % ROWS * RUN);
        }
    }

    private void copyRow(double[] row, int first, float[] chunk, int offset) {
        int full = (width - first) / RUN;
        for (int run = 0; run < full; run++) {
            copyRun(row, first + RUN * run, chunk, offset + ROWS * RUN * run, RUN);
        }
        copyRun(row, first + RUN * full, chunk, offset + ROWS * RUN * full, (width - first) % RUN);
    }

    private static void copyRun(double[] row, int from, float[] chunk, int to, int length) {
        for (int j = 0; j < length; j++) {
            chunk[to + j] = (float) row[from + j];
        }
    }

    private int runs(int panel) {
        return (width - firstColumns[panel] + RUN - 1) / RUN;
    }

    int count() {
        return chunks.length;
    }

    static float[] four() {
        return new float[ROWS * RUN];
    }

    void times(int panel, float[] x, float[] four) {
        Kernels.ACTIVE.panelTimes(runs(panel), chunks[panel], offsets[panel], x, firstColumns[panel], four);
    }

    void addTransposed(int panel, float[] four, float[] y) {
        Kernels.ACTIVE.addPanelTransposed(runs(panel), chunks[panel], offsets[panel], four, y, firstColumns[panel]);
    }

    /** The vectors of {@link #apply}, which one task can use for many matrices. */
    public static final class Scratch {
        private final float[] single;
        private final float[] result;
        private final float[] four = four();

        public Scratch(int largestOrder) {
            single = new float[largestOrder + RUN];
            result = new float[largestOrder + RUN];
        }
    }

    /** {@code x = A x}, or {@code A^T x}, for a square matrix, on the entries from {@code from} on. */
    public void apply(double[] x, int from, boolean transposed, Scratch scratch) {
        double unit = unit(x, from, width);
        float[] single = scratch.single;
        float[] result = scratch.result;
        float[] four = scratch.four;
        toSingle(x, from, width, unit, single);
        Arrays.fill(single, width, width + RUN, 0);
        Arrays.fill(result, 0, width + RUN, 0);
        for (int panel = 0; panel < count(); panel++) {
            if (transposed) {
                System.arraycopy(single, ROWS * panel, four, 0, ROWS);
                addTransposed(panel, four, result);
            } else {
                times(panel, single, four);
                System.arraycopy(four, 0, result, ROWS * panel, ROWS);
            }
        }
        toDouble(result, height, unit, x, from);
    }

    /** The size of a vector. Dividing by it keeps any units within the range of single precision. */
    static double unit(double[] x, int from, int length) {
        return Math.max(Math.sqrt(Kernels.ACTIVE.dot(length, x, from, x, from)), 1e-150);
    }

    static void toSingle(double[] x, int from, int length, double unit, float[] single) {
        double inverse = 1 / unit;
        for (int i = 0; i < length; i++) {
            single[i] = (float) (inverse * x[from + i]);
        }
    }

    static void toDouble(float[] single, int length, double unit, double[] x, int from) {
        for (int i = 0; i < length; i++) {
            x[from + i] = unit * single[i];
        }
    }
}
