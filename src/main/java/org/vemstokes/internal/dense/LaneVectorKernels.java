package org.vemstokes.internal.dense;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The lane kernels on the Vector API. They are small, so that they are compiled soon. */
final class LaneVectorKernels implements LaneKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PADDING ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    @Override
    public int lanes() {
        return LANES;
    }

    private static FloatVector at(float[] values, int place) {
        return FloatVector.fromArray(FLOATS, values, place);
    }

    @Override
    public void run(int[] code, float[] work) {
        for (int lane = 0; lane < BATCH; lane += 4 * LANES) {
            run(code, work, lane);
        }
    }

    /** Four vectors, or two if that is the batch. */
    private static void run(int[] code, float[] work, int lane) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector s0 = zero;
        FloatVector s1 = zero;
        FloatVector s2 = zero;
        FloatVector s3 = zero;
        for (int term : code) {
            int a = Term.coefficient(term) * BATCH + lane;
            int b = Term.variable(term) * BATCH + lane;
            if (4 * LANES <= BATCH) {
                s3 = at(work, a + 3 * LANES).fma(at(work, b + 3 * LANES), s3);
                s2 = at(work, a + 2 * LANES).fma(at(work, b + 2 * LANES), s2);
            }
            s0 = at(work, a).fma(at(work, b), s0);
            s1 = at(work, a + LANES).fma(at(work, b + LANES), s1);
            if (Term.target(term) != Term.OPEN) {
                int target = Term.target(term) * BATCH + lane;
                if (4 * LANES <= BATCH) {
                    s3.intoArray(work, target + 3 * LANES);
                    s2.intoArray(work, target + 2 * LANES);
                }
                s0.intoArray(work, target);
                s1.intoArray(work, target + LANES);
                s0 = zero;
                s1 = zero;
                s2 = zero;
                s3 = zero;
            }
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
        for (int row = 0; row < order * LANES; at += row + 3 * LANES, row += 2 * LANES) {
            forward(factors, at, x, row);
        }
        for (int row = (order - 2) * LANES; row >= 0; row -= 2 * LANES) {
            at -= row + 3 * LANES;
            backward(factors, at, x, row);
        }
    }

    private static FloatVector upper(IntVector pair) {
        return pair.lanewise(VectorOperators.LSHL, 16).reinterpretAsFloats();
    }

    private static FloatVector lower(IntVector pair) {
        return pair.and(0xFFFF0000).reinterpretAsFloats();
    }

    private static FloatVector whole(int[] factors, int place) {
        return IntVector.fromArray(INTS, factors, place).reinterpretAsFloats();
    }

    private static void forward(int[] factors, int at, float[] x, int row) {
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        for (int k = 0; k < row; k += LANES) {
            IntVector pair = IntVector.fromArray(INTS, factors, at + k);
            FloatVector known = at(x, k);
            first = upper(pair).fma(known, first);
            second = lower(pair).fma(known, second);
        }
        first = at(x, row).sub(first).mul(whole(factors, at + row));
        first.intoArray(x, row);
        at(x, row + LANES)
                .sub(first.fma(whole(factors, at + row + LANES), second))
                .mul(whole(factors, at + row + 2 * LANES))
                .intoArray(x, row + LANES);
    }

    private static void backward(int[] factors, int at, float[] x, int row) {
        FloatVector second = at(x, row + LANES).mul(whole(factors, at + row + 2 * LANES));
        second.intoArray(x, row + LANES);
        FloatVector first =
                at(x, row).sub(second.mul(whole(factors, at + row + LANES))).mul(whole(factors, at + row));
        first.intoArray(x, row);
        for (int k = 0; k < row; k += LANES) {
            IntVector pair = IntVector.fromArray(INTS, factors, at + k);
            at(x, k).sub(upper(pair).fma(first, lower(pair).mul(second))).intoArray(x, k);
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
