package org.vemstokes.internal.dense;

import java.util.Arrays;

/** The kernels in plain Java. The product works on rows that share one index, which the compiler can vectorise. */
final class PortableKernels implements Kernels {
    private static final int RUN = SinglePanels.RUN;
    private static final int DEPTH = 64;
    private static final int WIDTH = 768;

    private record Buffers(double[][] b, double[] sum, double[] factors) {}

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Buffers> buffers =
            ThreadLocal.withInitial(() -> new Buffers(new double[DEPTH][WIDTH], new double[WIDTH], new double[DEPTH]));

    @Override
    public String name() {
        return "portable";
    }

    @Override
    public int tileRows() {
        return 6;
    }

    @Override
    public void multiply(Product product) {
        Buffers scratch = buffers.get();
        Block b = product.b();
        for (int j = 0; j < product.width(); j += WIDTH) {
            int width = Math.min(WIDTH, product.width() - j);
            for (int k = 0; k < product.depth(); k += DEPTH) {
                int depth = Math.min(DEPTH, product.depth() - k);
                for (int r = 0; r < depth; r++) {
                    System.arraycopy(b.rows()[b.row() + k + r], b.column() + j, scratch.b[r], 0, width);
                }
                for (int r = depth; r % 4 != 0; r++) {
                    Arrays.fill(scratch.b[r], 0, width, 0);
                }
                for (int i = 0; i < product.height() && product.firstColumn(i) < j + width; i++) {
                    row(product, i, j, width, k, depth, scratch);
                }
            }
        }
    }

    private static void row(Product product, int i, int left, int width, int first, int depth, Buffers scratch) {
        Block a = product.a();
        double[] factors = scratch.factors;
        for (int k = 0; k < depth; k++) {
            factors[k] = product.factor(first + k)
                    * (product.transposed()
                            ? a.rows()[a.row() + first + k][a.column() + i]
                            : a.rows()[a.row() + i][a.column() + first + k]);
        }
        int from = Math.max(0, product.firstColumn(i) - left);
        double[] target = product.c().rows()[product.c().row() + i];
        int column = product.c().column() + left + from;
        double[][] b = scratch.b;
        System.arraycopy(target, column, scratch.sum, from, width - from);
        for (int k = 0; k < depth; k += 4) {
            addFour(from, width, factors, k, b[k], b[k + 1], b[k + 2], b[k + 3], scratch.sum);
        }
        System.arraycopy(scratch.sum, from, target, column, width - from);
    }

    private static void addFour(
            int from,
            int to,
            double[] factors,
            int k,
            double[] b0,
            double[] b1,
            double[] b2,
            double[] b3,
            double[] sum) {
        double f0 = factors[k];
        double f1 = factors[k + 1];
        double f2 = factors[k + 2];
        double f3 = factors[k + 3];
        for (int j = from; j < to; j++) {
            sum[j] += (f0 * b0[j] + f1 * b1[j]) + (f2 * b2[j] + f3 * b3[j]);
        }
    }

    @Override
    public double dot(int length, double[] x, int xFrom, double[] y, int yFrom) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += x[xFrom + i] * y[yFrom + i];
            s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
            s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
            s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += x[xFrom + i] * y[yFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    @Override
    public void addScaled(int length, double alpha, double[] x, int xFrom, double[] y, int yFrom) {
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += alpha * x[xFrom + i];
        }
    }

    @Override
    public void scale(int length, double alpha, double[] x, int from) {
        for (int i = from; i < from + length; i++) {
            x[i] *= alpha;
        }
    }

    @Override
    public void panelTimes(int length, double[] panel, int from, double[] x, int xFrom, double[] four) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = 0; i < length; i++) {
            double value = x[xFrom + i];
            s0 += panel[from + i] * value;
            s1 += panel[from + length + i] * value;
            s2 += panel[from + 2 * length + i] * value;
            s3 += panel[from + 3 * length + i] * value;
        }
        four[0] = s0;
        four[1] = s1;
        four[2] = s2;
        four[3] = s3;
    }

    @Override
    public void addPanelTransposed(int length, double[] panel, int from, double[] four, double[] y, int yFrom) {
        double f0 = four[0];
        double f1 = four[1];
        double f2 = four[2];
        double f3 = four[3];
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += (f0 * panel[from + i] + f1 * panel[from + length + i])
                    + (f2 * panel[from + 2 * length + i] + f3 * panel[from + 3 * length + i]);
        }
    }

    @Override
    public void panelTimes(int runs, float[] panel, int from, float[] x, int xFrom, float[] four) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int run = runs - 1; run >= 0; run--) {
            int at = from + 4 * RUN * run;
            for (int i = 0; i < RUN; i++) {
                float value = x[xFrom + RUN * run + i];
                s0 += panel[at + i] * value;
                s1 += panel[at + RUN + i] * value;
                s2 += panel[at + 2 * RUN + i] * value;
                s3 += panel[at + 3 * RUN + i] * value;
            }
        }
        four[0] = s0;
        four[1] = s1;
        four[2] = s2;
        four[3] = s3;
    }

    @Override
    public void addPanelTransposed(int runs, float[] panel, int from, float[] four, float[] y, int yFrom) {
        float f0 = four[0];
        float f1 = four[1];
        float f2 = four[2];
        float f3 = four[3];
        for (int run = 0; run < runs; run++) {
            int at = from + 4 * RUN * run;
            for (int i = 0; i < RUN; i++) {
                y[yFrom + RUN * run + i] += (f0 * panel[at + i] + f1 * panel[at + RUN + i])
                        + (f2 * panel[at + 2 * RUN + i] + f3 * panel[at + 3 * RUN + i]);
            }
        }
    }

    @Override
    public void addSymmetricProduct(int order, double[] packed, double[] x, double[] y, int from) {
        for (int i = 0, at = 0; i < order; at += order - i, i++) {
            y[from + i] += dot(order - i, packed, at, x, from + i);
            addScaled(order - i - 1, x[from + i], packed, at + 1, y, from + i + 1);
        }
    }
}
