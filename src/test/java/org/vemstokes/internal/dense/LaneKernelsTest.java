package org.vemstokes.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Both kinds of lane kernels, against their definitions in double precision. */
@ParameterizedClass
@MethodSource("kinds")
record LaneKernelsTest(LaneKernels kernels) {
    /** Sums of at most 100 terms of size 1, each rounded to 6e-8. */
    private static final double ROUNDING = 1e-5;

    static Stream<LaneKernels> kinds() {
        return Stream.concat(Stream.of(KernelChoice.portable()), KernelChoice.vector().stream())
                .map(KernelChoice::lanesFor);
    }

    private static float[] random(int size) {
        Random random = new Random(size);
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = 2 * random.nextFloat() - 1;
        }
        return values;
    }

    @Test
    void codeSumsProductsInEveryLane() {
        int batch = LaneKernels.BATCH;
        float[] work = random(4 * batch);
        kernels.run(new int[] {2 * batch, 1, 0, batch, 3 * batch, 2, 0, 2 * batch, batch, batch}, work);
        for (int lane = 0; lane < batch; lane++) {
            double a = work[lane];
            double b = work[batch + lane];
            assertThat((double) work[3 * batch + lane]).isCloseTo(a * a * b + b * b, within(ROUNDING));
        }
    }

    @Test
    void rowsAreCombined() {
        int width = 2 * LaneKernels.ROW_PADDING;
        float[] matrix = random(3 * width);
        float[] sums = new float[width];
        kernels.combineRows(2, new int[] {2 * width, 0}, new float[] {3, -1}, matrix, width, sums);
        double[][] rows = Stream.of(1, 2, 3)
                .map(seed -> new Random(seed).doubles(LaneKernels.WIDE_PADDING).toArray())
                .toArray(double[][]::new);
        kernels.sumRows(new int[] {2, 2, 0, 1, 1, 0}, 0, new double[] {3, -1}, rows, 44);
        for (int i = 0; i < width; i++) {
            assertThat((double) sums[i]).isCloseTo(3.0 * matrix[2 * width + i] - matrix[i], within(ROUNDING));
            assertThat(rows[2][i % 44]).isCloseTo(3 * rows[1][i % 44] - rows[0][i % 44], within(1e-14));
        }
    }

    @Test
    void longVectorsAreAddedAndMultiplied() {
        float[] x = random(96);
        float[] y = random(112);
        float[] before = y.clone();
        kernels.combine(16, 96, 2, x, -1, y);
        double product = 0;
        for (int i = 16; i < 96; i++) {
            product += x[i] * (2.0 * x[i] - before[i]);
        }
        assertThat(kernels.dot(16, 96, x, y, new float[LaneKernels.PADDING])).isCloseTo(product, within(50 * ROUNDING));
        assertThat(y[15]).isEqualTo(before[15]);
        assertThat(y[96]).isEqualTo(before[96]);
    }

    /** L has the rows (2), (1, 4) and (l, -2, 8) in lane l, so that every number is exact in eight bits. */
    @Test
    void eachLaneFactorsAndSolvesItsOwnMatrix() {
        int lanes = kernels.lanes();
        float[] triangles = new float[6 * lanes];
        float[] x = new float[4 * lanes];
        for (int l = 0; l < lanes; l++) {
            float[] entries = {4, 2, 17, 2 * l, l - 8, l * l + 68};
            for (int i = 0; i < 6; i++) {
                triangles[i * lanes + l] = entries[i];
            }
            // The solution is (1, 1, 1).
            x[l] = 6 + 2 * l;
            x[lanes + l] = 11 + l;
            x[2 * lanes + l] = l * l + 3 * l + 60;
        }
        kernels.factor(3, triangles);
        int[] packed = new int[5 * lanes];
        for (int l = 0; l < lanes; l++) {
            packed[l] = Float.floatToRawIntBits(triangles[l]);
            packed[lanes + l] = Float.floatToRawIntBits(triangles[lanes + l]) >>> 16;
            packed[2 * lanes + l] = Float.floatToRawIntBits(triangles[2 * lanes + l]);
            packed[3 * lanes + l] = Float.floatToRawIntBits(triangles[3 * lanes + l]) >>> 16
                    | Float.floatToRawIntBits(triangles[4 * lanes + l]);
            packed[4 * lanes + l] = Float.floatToRawIntBits(triangles[5 * lanes + l]);
        }
        kernels.solve(3, packed, x);
        for (int i = 0; i < 3 * lanes; i++) {
            assertThat(x[i]).isEqualTo(1);
        }
    }
}
