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
        kernels.run(new int[] {Term.of(2, 0, 1), Term.of(Term.OPEN, 0, 2), Term.of(3, 1, 1)}, work);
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
        for (int i = 0; i < width; i++) {
            assertThat((double) sums[i]).isCloseTo(3.0 * matrix[2 * width + i] - matrix[i], within(ROUNDING));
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

    /** L has the rows (2), (1, 4), (l, -2, 8) and (3, 1, -1, 2) in lane l, so that every number is exact in eight bits. */
    @Test
    void eachLaneFactorsAndSolvesItsOwnMatrix() {
        int lanes = kernels.lanes();
        float[] triangles = new float[10 * lanes];
        float[] x = new float[4 * lanes];
        for (int l = 0; l < lanes; l++) {
            float[] entries = {4, 2, 17, 2 * l, l - 8, l * l + 68, 6, 7, 3 * l - 10, 15};
            for (int i = 0, at = 0; i < 4; i++) {
                for (int j = 0; j <= i; j++, at++) {
                    triangles[at * lanes + l] = entries[at];
                    // The solution is (1, 2, 3, 4).
                    x[i * lanes + l] += entries[at] * (j + 1);
                    x[j * lanes + l] += j < i ? entries[at] * (i + 1) : 0;
                }
            }
        }
        kernels.factor(4, triangles);
        kernels.solve(4, kernels.packed(4, triangles), x);
        for (int i = 0; i < 4 * lanes; i++) {
            assertThat(x[i]).isEqualTo(i / lanes + 1);
        }
    }
}
