package org.vemstokes.internal.dense;

import java.util.Arrays;

/** The lane kernels in plain Java. With one lane, the factors and solves are the ordinary ones. */
final class PortableLaneKernels implements LaneKernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void run(int[] code, float[] work) {
        for (int lane = 0; lane < BATCH; lane += 4) {
            run(code, work, lane);
        }
    }

    private static void run(int[] code, float[] work, int lane) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int term : code) {
            int a = Term.coefficient(term) * BATCH + lane;
            int b = Term.variable(term) * BATCH + lane;
            s0 += work[a] * work[b];
            s1 += work[a + 1] * work[b + 1];
            s2 += work[a + 2] * work[b + 2];
            s3 += work[a + 3] * work[b + 3];
            if (Term.target(term) != Term.OPEN) {
                int target = Term.target(term) * BATCH + lane;
                work[target] = s0;
                work[target + 1] = s1;
                work[target + 2] = s2;
                work[target + 3] = s3;
                s0 = 0;
                s1 = 0;
                s2 = 0;
                s3 = 0;
            }
        }
    }

    @Override
    public void combineRows(int count, int[] starts, float[] weights, float[] matrix, int width, float[] y) {
        Arrays.fill(y, 0, width, 0);
        for (int i = 0; i < count; i++) {
            float weight = weights[i];
            for (int column = 0, start = starts[i]; column < width; column++) {
                y[column] += weight * matrix[start + column];
            }
        }
    }

    @Override
    public void factor(int order, float[] a) {
        for (int i = 0, row = 0; i < order; row += ++i) {
            for (int j = 0, other = 0; j <= i; other += ++j) {
                float rest = a[row + j];
                for (int k = 0; k < j; k++) {
                    rest -= a[row + k] * a[other + k];
                }
                a[row + j] =
                        j < i ? rest * a[other + j] : (float) (1 / Math.sqrt(Math.max(rest, LEAST_PIVOT * a[row + i])));
            }
        }
    }

    @Override
    public void solve(int order, int[] factors, float[] x) {
        int at = 0;
        for (int i = 0; i < order; at += i + 3, i += 2) {
            float first = 0;
            float second = 0;
            for (int k = 0; k < i; k++) {
                first += Float.intBitsToFloat(factors[at + k] << 16) * x[k];
                second += Float.intBitsToFloat(factors[at + k] & 0xFFFF0000) * x[k];
            }
            x[i] = (x[i] - first) * Float.intBitsToFloat(factors[at + i]);
            second += Float.intBitsToFloat(factors[at + i + 1]) * x[i];
            x[i + 1] = (x[i + 1] - second) * Float.intBitsToFloat(factors[at + i + 2]);
        }
        for (int i = order - 2; i >= 0; i -= 2) {
            at -= i + 3;
            float second = x[i + 1] * Float.intBitsToFloat(factors[at + i + 2]);
            float first =
                    (x[i] - second * Float.intBitsToFloat(factors[at + i + 1])) * Float.intBitsToFloat(factors[at + i]);
            x[i] = first;
            x[i + 1] = second;
            for (int k = 0; k < i; k++) {
                x[k] -= first * Float.intBitsToFloat(factors[at + k] << 16)
                        + second * Float.intBitsToFloat(factors[at + k] & 0xFFFF0000);
            }
        }
    }

    @Override
    public double dot(int from, int to, float[] x, float[] y, float[] scratch) {
        double even = 0;
        double odd = 0;
        for (int i = from; i < to; i += 2) {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }
        return even + odd;
    }

    @Override
    public void combine(int from, int to, float alpha, float[] x, float beta, float[] y) {
        for (int i = from; i < to; i++) {
            y[i] = alpha * x[i] + beta * y[i];
        }
    }
}
