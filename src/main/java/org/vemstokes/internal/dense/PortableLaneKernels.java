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
        for (int at = 0; at < code.length; at += 2 + 2 * code[at + 1]) {
            for (int lane = 0; lane < BATCH; lane += 4) {
                float s0 = 0;
                float s1 = 0;
                float s2 = 0;
                float s3 = 0;
                for (int term = at + 2, end = term + 2 * code[at + 1]; term < end; term += 2) {
                    int a = code[term] + lane;
                    int b = code[term + 1] + lane;
                    s0 += work[a] * work[b];
                    s1 += work[a + 1] * work[b + 1];
                    s2 += work[a + 2] * work[b + 2];
                    s3 += work[a + 3] * work[b + 3];
                }
                work[code[at] + lane] = s0;
                work[code[at] + lane + 1] = s1;
                work[code[at] + lane + 2] = s2;
                work[code[at] + lane + 3] = s3;
            }
        }
    }

    @Override
    public void sumRows(int[] code, int at, double[] numbers, double[][] rows, int width) {
        double[] target = rows[code[at]];
        Arrays.fill(target, 0, width, 0);
        for (int term = at + 2, end = term + 2 * code[at + 1]; term < end; term += 2) {
            double weight = numbers[code[term]];
            double[] row = rows[code[term + 1]];
            for (int column = 0; column < width; column++) {
                target[column] += weight * row[column];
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
        for (int i = 0; i < order; at += (i + 3) / 2, i++) {
            float even = 0;
            float odd = 0;
            for (int k = 0; k < (i + 1) / 2; k++) {
                even += Float.intBitsToFloat(factors[at + k] << 16) * x[2 * k];
                odd += Float.intBitsToFloat(factors[at + k] & 0xFFFF0000) * x[2 * k + 1];
            }
            x[i] = (x[i] - even - odd) * Float.intBitsToFloat(factors[at + (i + 1) / 2]);
        }
        for (int i = order - 1; i >= 0; i--) {
            at -= (i + 3) / 2;
            float value = x[i] * Float.intBitsToFloat(factors[at + (i + 1) / 2]);
            x[i] = value;
            for (int k = 0; k < (i + 1) / 2; k++) {
                x[2 * k] -= value * Float.intBitsToFloat(factors[at + k] << 16);
                x[2 * k + 1] -= value * Float.intBitsToFloat(factors[at + k] & 0xFFFF0000);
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
