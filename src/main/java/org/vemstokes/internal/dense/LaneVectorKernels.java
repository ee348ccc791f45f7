package org.vemstokes.internal.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The lane kernels on the Vector API. They are small, so that they are compiled soon. */
final class LaneVectorKernels implements LaneKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PADDING ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    private static final int LANES = FLOATS.length();
    private static final int WIDE = DOUBLES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void run(int[] code, float[] work) {
        for (int at = 0; at < code.length; at += 2 + 2 * code[at + 1]) {
            for (int lane = 0; lane < BATCH; lane += 2 * LANES) {
                sum(code, at, work, lane);
            }
        }
    }

    private static void sum(int[] code, int at, float[] work, int lane) {
        FloatVector low = FloatVector.zero(FLOATS);
        FloatVector high = low;
        for (int term = at + 2, end = term + 2 * code[at + 1]; term < end; term += 2) {
            int a = code[term] + lane;
            int b = code[term + 1] + lane;
            low = FloatVector.fromArray(FLOATS, work, a).fma(FloatVector.fromArray(FLOATS, work, b), low);
            high = FloatVector.fromArray(FLOATS, work, a + LANES)
                    .fma(FloatVector.fromArray(FLOATS, work, b + LANES), high);
        }
        low.intoArray(work, code[at] + lane);
        high.intoArray(work, code[at] + lane + LANES);
    }

    @Override
    public void sumRows(int[] code, int at, double[] numbers, double[][] rows, int width) {
        double[] target = rows[code[at]];
        for (int column = 0; column < width; column += 3 * WIDE) {
            DoubleVector s0 = DoubleVector.zero(DOUBLES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            for (int term = at + 2, end = term + 2 * code[at + 1]; term < end; term += 2) {
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, numbers[code[term]]);
                double[] row = rows[code[term + 1]];
                s0 = DoubleVector.fromArray(DOUBLES, row, column).fma(weight, s0);
                s1 = DoubleVector.fromArray(DOUBLES, row, column + WIDE).fma(weight, s1);
                s2 = DoubleVector.fromArray(DOUBLES, row, column + 2 * WIDE).fma(weight, s2);
            }
            s0.intoArray(target, column);
            s1.intoArray(target, column + WIDE);
            s2.intoArray(target, column + 2 * WIDE);
        }
    }

    @Override
    public void combineRows(int count, int[] starts, float[] weights, float[] matrix, int width, float[] y) {
        for (int column = 0; column < width; column += 5 * LANES) {
            FloatVector s0 = FloatVector.zero(FLOATS);
            FloatVector s1 = s0;
            FloatVector s2 = s0;
            FloatVector s3 = s0;
            FloatVector s4 = s0;
            for (int i = 0; i < count; i++) {
                int at = starts[i] + column;
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[i]);
                s0 = FloatVector.fromArray(FLOATS, matrix, at).fma(weight, s0);
                s1 = FloatVector.fromArray(FLOATS, matrix, at + LANES).fma(weight, s1);
                s2 = FloatVector.fromArray(FLOATS, matrix, at + 2 * LANES).fma(weight, s2);
                s3 = FloatVector.fromArray(FLOATS, matrix, at + 3 * LANES).fma(weight, s3);
                s4 = FloatVector.fromArray(FLOATS, matrix, at + 4 * LANES).fma(weight, s4);
            }
            s0.intoArray(y, column);
            s1.intoArray(y, column + LANES);
            s2.intoArray(y, column + 2 * LANES);
            s3.intoArray(y, column + 3 * LANES);
            s4.intoArray(y, column + 4 * LANES);
        }
    }

    @Override
    public void factor(int order, float[] a) {
        for (int i = 0, row = 0; i < order; row += ++i * LANES) {
            for (int j = 0, other = 0; j < i; other += ++j * LANES) {
                eliminate(a, row, other, j * LANES);
            }
            pivot(a, row, i * LANES);
        }
    }

    private static void eliminate(float[] a, int row, int other, int length) {
        FloatVector even = FloatVector.zero(FLOATS);
        FloatVector odd = even;
        int k = length & LANES;
        if (k > 0) {
            even = FloatVector.fromArray(FLOATS, a, row).mul(FloatVector.fromArray(FLOATS, a, other));
        }
        for (; k < length; k += 2 * LANES) {
            even = FloatVector.fromArray(FLOATS, a, row + k).fma(FloatVector.fromArray(FLOATS, a, other + k), even);
            odd = FloatVector.fromArray(FLOATS, a, row + k + LANES)
                    .fma(FloatVector.fromArray(FLOATS, a, other + k + LANES), odd);
        }
        FloatVector.fromArray(FLOATS, a, row + length)
                .sub(even.add(odd))
                .mul(FloatVector.fromArray(FLOATS, a, other + length))
                .intoArray(a, row + length);
    }

    private static void pivot(float[] a, int row, int length) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int k = 0; k < length; k += LANES) {
            FloatVector entry = FloatVector.fromArray(FLOATS, a, row + k);
            sum = entry.fma(entry, sum);
        }
        FloatVector first = FloatVector.fromArray(FLOATS, a, row + length);
        FloatVector.broadcast(FLOATS, 1)
                .div(first.sub(sum).max(first.mul(LEAST_PIVOT)).sqrt())
                .intoArray(a, row + length);
    }

    @Override
    public void solve(int order, int[] factors, float[] x) {
        int at = 0;
        for (int i = 0; i < order; i++) {
            forward(factors, at, (i + 1) / 2 * LANES, x, i * LANES);
            at += (i + 3) / 2 * LANES;
        }
        for (int i = order - 1; i >= 0; i--) {
            at -= (i + 3) / 2 * LANES;
            backward(factors, at, (i + 1) / 2 * LANES, x, i * LANES);
        }
    }

    private static void forward(int[] factors, int at, int length, float[] x, int row) {
        FloatVector even = FloatVector.zero(FLOATS);
        FloatVector odd = even;
        for (int k = 0; k < length; k += LANES) {
            IntVector pair = IntVector.fromArray(INTS, factors, at + k);
            even = pair.lanewise(VectorOperators.LSHL, 16)
                    .reinterpretAsFloats()
                    .fma(FloatVector.fromArray(FLOATS, x, 2 * k), even);
            odd = pair.and(0xFFFF0000).reinterpretAsFloats().fma(FloatVector.fromArray(FLOATS, x, 2 * k + LANES), odd);
        }
        FloatVector.fromArray(FLOATS, x, row)
                .sub(even.add(odd))
                .mul(IntVector.fromArray(INTS, factors, at + length).reinterpretAsFloats())
                .intoArray(x, row);
    }

    private static void backward(int[] factors, int at, int length, float[] x, int row) {
        FloatVector value = FloatVector.fromArray(FLOATS, x, row)
                .mul(IntVector.fromArray(INTS, factors, at + length).reinterpretAsFloats());
        value.intoArray(x, row);
        FloatVector negated = value.neg();
        for (int k = 0; k < length; k += LANES) {
            IntVector pair = IntVector.fromArray(INTS, factors, at + k);
            pair.lanewise(VectorOperators.LSHL, 16)
                    .reinterpretAsFloats()
                    .fma(negated, FloatVector.fromArray(FLOATS, x, 2 * k))
                    .intoArray(x, 2 * k);
            pair.and(0xFFFF0000)
                    .reinterpretAsFloats()
                    .fma(negated, FloatVector.fromArray(FLOATS, x, 2 * k + LANES))
                    .intoArray(x, 2 * k + LANES);
        }
    }

    @Override
    public double dot(int from, int to, float[] x, float[] y, float[] scratch) {
        FloatVector sums = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            sums = FloatVector.fromArray(FLOATS, x, i).fma(FloatVector.fromArray(FLOATS, y, i), sums);
        }
        sums.intoArray(scratch, 0);
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += scratch[lane];
        }
        return sum;
    }

    @Override
    public void combine(int from, int to, float alpha, float[] x, float beta, float[] y) {
        FloatVector factor = FloatVector.broadcast(FLOATS, alpha);
        for (int i = from; i < to; i += LANES) {
            FloatVector.fromArray(FLOATS, x, i)
                    .fma(factor, FloatVector.fromArray(FLOATS, y, i).mul(beta))
                    .intoArray(y, i);
        }
    }
}
