package org.vemstokes.internal.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. No vector crosses a method boundary, where it would be boxed. Lanes are summed in
 * a fixed order, since {@code reduceLanes} may round differently before and after compilation.
 */
final class VectorKernels extends TiledProduct implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > PANEL_PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorSpecies<Float> SINGLE = SPECIES.withLanes(float.class);
    private static final int SINGLE_LANES = SINGLE.length();
    private static final int RUN = SinglePanels.RUN;

    /** AVX2 has 16 registers, from which the compiler often spills the sums of more than four rows. */
    private static final int TILE_ROWS = LANES == 4 ? 4 : 6;

    /** As one factor of an index, this lets the compiler lift the range checks out of the loop. */
    private static final int TILE_COLUMNS = 2 * LANES;

    VectorKernels() {
        super(TILE_COLUMNS);
        if (LANES < 4 && !System.getProperty("os.arch", "").equals("aarch64")) {
            throw new UnsupportedOperationException("no fused multiply-add");
        }
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public int tileRows() {
        return TILE_ROWS;
    }

    @Override
    void tile(int depth, double[] a, int aFrom, double[] b, int bFrom, double[][] c, int row, int column) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        DoubleVector c40 = zero;
        DoubleVector c41 = zero;
        DoubleVector c50 = zero;
        DoubleVector c51 = zero;
        for (int k = 0; k < depth; k++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bFrom + k * TILE_COLUMNS);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bFrom + k * TILE_COLUMNS + LANES);
            DoubleVector left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS]);
            c00 = left.fma(b0, c00);
            c01 = left.fma(b1, c01);
            left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS + 1]);
            c10 = left.fma(b0, c10);
            c11 = left.fma(b1, c11);
            left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS + 2]);
            c20 = left.fma(b0, c20);
            c21 = left.fma(b1, c21);
            left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS + 3]);
            c30 = left.fma(b0, c30);
            c31 = left.fma(b1, c31);
            if (TILE_ROWS > 4) {
                left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS + 4]);
                c40 = left.fma(b0, c40);
                c41 = left.fma(b1, c41);
                left = DoubleVector.broadcast(SPECIES, a[aFrom + k * TILE_ROWS + 5]);
                c50 = left.fma(b0, c50);
                c51 = left.fma(b1, c51);
            }
        }
        double[] target = c[row];
        DoubleVector.fromArray(SPECIES, target, column).add(c00).intoArray(target, column);
        DoubleVector.fromArray(SPECIES, target, column + LANES).add(c01).intoArray(target, column + LANES);
        target = c[row + 1];
        DoubleVector.fromArray(SPECIES, target, column).add(c10).intoArray(target, column);
        DoubleVector.fromArray(SPECIES, target, column + LANES).add(c11).intoArray(target, column + LANES);
        target = c[row + 2];
        DoubleVector.fromArray(SPECIES, target, column).add(c20).intoArray(target, column);
        DoubleVector.fromArray(SPECIES, target, column + LANES).add(c21).intoArray(target, column + LANES);
        target = c[row + 3];
        DoubleVector.fromArray(SPECIES, target, column).add(c30).intoArray(target, column);
        DoubleVector.fromArray(SPECIES, target, column + LANES).add(c31).intoArray(target, column + LANES);
        if (TILE_ROWS > 4) {
            target = c[row + 4];
            DoubleVector.fromArray(SPECIES, target, column).add(c40).intoArray(target, column);
            DoubleVector.fromArray(SPECIES, target, column + LANES).add(c41).intoArray(target, column + LANES);
            target = c[row + 5];
            DoubleVector.fromArray(SPECIES, target, column).add(c50).intoArray(target, column);
            DoubleVector.fromArray(SPECIES, target, column + LANES).add(c51).intoArray(target, column + LANES);
        }
    }

    @Override
    void scatter(int tiles, double[] row, int from, double[] packed, int to, int stride) {
        for (int t = 0; t < tiles; t++) {
            DoubleVector.fromArray(SPECIES, row, from + t * 2 * LANES).intoArray(packed, to + t * stride);
            DoubleVector.fromArray(SPECIES, row, from + t * 2 * LANES + LANES)
                    .intoArray(packed, to + t * stride + LANES);
        }
    }

    @Override
    void scatterScaled(int strips, double factor, double[] row, int from, double[] packed, int to, int stride) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
        for (int s = 0; s < strips; s++) {
            for (int lane = 0; lane < TILE_ROWS; lane += LANES) {
                DoubleVector.fromArray(SPECIES, row, from + s * TILE_ROWS + lane)
                        .mul(scale)
                        .intoArray(packed, to + s * stride + lane);
            }
        }
    }

    @Override
    public double dot(int length, double[] x, int xFrom, double[] y, int yFrom) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int bound = length & -(2 * LANES);
        for (int i = 0; i < bound; i += 2 * LANES) {
            even = DoubleVector.fromArray(SPECIES, x, xFrom + i)
                    .fma(DoubleVector.fromArray(SPECIES, y, yFrom + i), even);
            odd = DoubleVector.fromArray(SPECIES, x, xFrom + i + LANES)
                    .fma(DoubleVector.fromArray(SPECIES, y, yFrom + i + LANES), odd);
        }
        DoubleVector both = even.add(odd);
        double sum = both.lane(0) + both.lane(1);
        if (LANES > 2) {
            sum += both.lane(2) + both.lane(3);
        }
        if (LANES > 4) {
            sum += (both.lane(4) + both.lane(5)) + (both.lane(6) + both.lane(7));
        }
        for (int i = bound; i < length; i++) {
            sum += x[xFrom + i] * y[yFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(int length, double alpha, double[] x, int xFrom, double[] y, int yFrom) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, alpha);
        int bound = length & -LANES;
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, xFrom + i)
                    .fma(factor, DoubleVector.fromArray(SPECIES, y, yFrom + i))
                    .intoArray(y, yFrom + i);
        }
        for (int i = bound; i < length; i++) {
            y[yFrom + i] = Math.fma(x[xFrom + i], alpha, y[yFrom + i]);
        }
    }

    @Override
    public void scale(int length, double alpha, double[] x, int from) {
        int bound = length & -LANES;
        for (int i = 0; i < bound; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, from + i).mul(alpha).intoArray(x, from + i);
        }
        for (int i = bound; i < length; i++) {
            x[from + i] *= alpha;
        }
    }

    @Override
    public void panelTimes(int length, double[] panel, int from, double[] x, int xFrom, double[] four) {
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < length; i += LANES) {
            DoubleVector value = DoubleVector.fromArray(SPECIES, x, xFrom + i);
            s0 = DoubleVector.fromArray(SPECIES, panel, from + i).fma(value, s0);
            s1 = DoubleVector.fromArray(SPECIES, panel, from + length + i).fma(value, s1);
            s2 = DoubleVector.fromArray(SPECIES, panel, from + 2 * length + i).fma(value, s2);
            s3 = DoubleVector.fromArray(SPECIES, panel, from + 3 * length + i).fma(value, s3);
        }
        s0.intoArray(four, 0);
        s1.intoArray(four, LANES);
        s2.intoArray(four, 2 * LANES);
        s3.intoArray(four, 3 * LANES);
        for (int r = 0; r < 4; r++) {
            four[r] = sum(four, r * LANES);
        }
    }

    @Override
    public void addPanelTransposed(int length, double[] panel, int from, double[] four, double[] y, int yFrom) {
        DoubleVector f0 = DoubleVector.broadcast(SPECIES, four[0]);
        DoubleVector f1 = DoubleVector.broadcast(SPECIES, four[1]);
        DoubleVector f2 = DoubleVector.broadcast(SPECIES, four[2]);
        DoubleVector f3 = DoubleVector.broadcast(SPECIES, four[3]);
        for (int i = 0; i < length; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, y, yFrom + i);
            sum = DoubleVector.fromArray(SPECIES, panel, from + i).fma(f0, sum);
            sum = DoubleVector.fromArray(SPECIES, panel, from + length + i).fma(f1, sum);
            sum = DoubleVector.fromArray(SPECIES, panel, from + 2 * length + i).fma(f2, sum);
            sum = DoubleVector.fromArray(SPECIES, panel, from + 3 * length + i).fma(f3, sum);
            sum.intoArray(y, yFrom + i);
        }
    }

    @Override
    public void panelTimes(int runs, float[] panel, int from, float[] x, int xFrom, float[] four) {
        FloatVector s0 = FloatVector.zero(SINGLE);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        for (int j = runs * RUN - SINGLE_LANES; j >= 0; j -= SINGLE_LANES) {
            int at = from + j + 3 * (j & -RUN);
            FloatVector value = FloatVector.fromArray(SINGLE, x, xFrom + j);
            s3 = FloatVector.fromArray(SINGLE, panel, at + 3 * RUN).fma(value, s3);
            s2 = FloatVector.fromArray(SINGLE, panel, at + 2 * RUN).fma(value, s2);
            s1 = FloatVector.fromArray(SINGLE, panel, at + RUN).fma(value, s1);
            s0 = FloatVector.fromArray(SINGLE, panel, at).fma(value, s0);
        }
        s0.intoArray(four, 0);
        s1.intoArray(four, RUN);
        s2.intoArray(four, 2 * RUN);
        s3.intoArray(four, 3 * RUN);
        sumRuns(four);
    }

    private static void sumRuns(float[] four) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int i = 0; i < SINGLE_LANES; i += 2) {
            s0 += four[i] + four[i + 1];
            s1 += four[RUN + i] + four[RUN + i + 1];
            s2 += four[2 * RUN + i] + four[2 * RUN + i + 1];
            s3 += four[3 * RUN + i] + four[3 * RUN + i + 1];
        }
        four[0] = s0;
        four[1] = s1;
        four[2] = s2;
        four[3] = s3;
    }

    @Override
    public void addPanelTransposed(int runs, float[] panel, int from, float[] four, float[] y, int yFrom) {
        FloatVector f0 = FloatVector.broadcast(SINGLE, four[0]);
        FloatVector f1 = FloatVector.broadcast(SINGLE, four[1]);
        FloatVector f2 = FloatVector.broadcast(SINGLE, four[2]);
        FloatVector f3 = FloatVector.broadcast(SINGLE, four[3]);
        for (int j = 0; j < runs * RUN; j += SINGLE_LANES) {
            int at = from + j + 3 * (j & -RUN);
            FloatVector sum = FloatVector.fromArray(SINGLE, y, yFrom + j);
            sum = FloatVector.fromArray(SINGLE, panel, at).fma(f0, sum);
            sum = FloatVector.fromArray(SINGLE, panel, at + RUN).fma(f1, sum);
            sum = FloatVector.fromArray(SINGLE, panel, at + 2 * RUN).fma(f2, sum);
            sum = FloatVector.fromArray(SINGLE, panel, at + 3 * RUN).fma(f3, sum);
            sum.intoArray(y, yFrom + j);
        }
    }

    private static double sum(double[] lanes, int from) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < LANES; i += 2) {
            even += lanes[from + i];
            odd += lanes[from + i + 1];
        }
        return even + odd;
    }

    /** Two rows at a time, in one pass. Vectors end at the last column, so every row meets y at the same places. */
    @Override
    public void addSymmetricProduct(int order, double[] packed, double[] x, double[] y, int from) {
        int at = 0;
        for (int i = 0; i + 1 < order; at += 2 * (order - i) - 1, i += 2) {
            addRowPair(order - i - 2, packed, at, x, y, from + i);
        }
        if (order % 2 == 1) {
            y[from + order - 1] += packed[at] * x[from + order - 1];
        }
    }

    private static void addRowPair(int length, double[] packed, int at, double[] x, double[] y, int row) {
        double x0 = x[row];
        double x1 = x[row + 1];
        int upper = at + 2;
        int lower = upper + length + 1;
        int column = row + 2;
        double sum0 = packed[at] * x0 + packed[at + 1] * x1;
        double sum1 = packed[at + 1] * x0 + packed[lower - 1] * x1;
        int head = length & (LANES - 1);
        for (int j = 0; j < head; j++) {
            sum0 += packed[upper + j] * x[column + j];
            sum1 += packed[lower + j] * x[column + j];
            y[column + j] += packed[upper + j] * x0 + packed[lower + j] * x1;
        }
        DoubleVector s0 = DoubleVector.zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector f0 = DoubleVector.broadcast(SPECIES, x0);
        DoubleVector f1 = DoubleVector.broadcast(SPECIES, x1);
        for (int j = head; j < length; j += LANES) {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, packed, upper + j);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, packed, lower + j);
            DoubleVector value = DoubleVector.fromArray(SPECIES, x, column + j);
            s0 = a0.fma(value, s0);
            s1 = a1.fma(value, s1);
            a1.fma(f1, a0.fma(f0, DoubleVector.fromArray(SPECIES, y, column + j)))
                    .intoArray(y, column + j);
        }
        sum0 += s0.lane(0) + s0.lane(1);
        sum1 += s1.lane(0) + s1.lane(1);
        if (LANES > 2) {
            sum0 += s0.lane(2) + s0.lane(3);
            sum1 += s1.lane(2) + s1.lane(3);
        }
        if (LANES > 4) {
            sum0 += (s0.lane(4) + s0.lane(5)) + (s0.lane(6) + s0.lane(7));
            sum1 += (s1.lane(4) + s1.lane(5)) + (s1.lane(6) + s1.lane(7));
        }
        y[row] += sum0;
        y[row + 1] += sum1;
    }
}
