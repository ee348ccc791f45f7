package org.vemstokes.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialEigensolverTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17, 90})
    void findsTheLowEigenpairsThatMtjFinds(int order) {
        double[][] matrix = RandomMatrices.definite(new Random(order), order);
        double[] all = Lapack.symmetric(matrix).values();
        check(matrix, all[order / 3] + 1e-6, Arrays.copyOf(all, order / 3 + 1));
    }

    @Test
    void resolvesAMultipleEigenvalueLikeThatOfRigidMotions() {
        double[][] factor = RandomMatrices.general(new Random(1), 40, 34);
        check(Product.of(factor, Matrices.transpose(factor, 34)), 1e-6, new double[6]);
    }

    @Test
    void copesWithAMatrixThatIsAlreadyDiagonal() {
        check(new double[][] {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}, 0.5, new double[2]);
        check(new double[2][2], 0.5, new double[2]);
    }

    @Test
    void solvesTheGeneralisedProblem() {
        Random random = new Random(2);
        double[][] a = RandomMatrices.definite(random, 30);
        double[][] b = RandomMatrices.definite(random, 30);
        double[][] factor = Matrices.symmetricCopy(Block.of(b), 30);
        Cholesky.factor(factor, 30);
        double[][] inverse = new double[30][30];
        Matrices.setIdentity(inverse);
        Triangular.solveBoth(factor, inverse);
        double[][] vectors = PartialEigensolver.below(0.8, inverse, Matrices.symmetricCopy(Block.of(a), 30));
        double[][] shifted = Matrices.symmetricCopy(Block.of(b), 30);
        for (int i = 0; i < 30; i++) {
            Matrices.addScaled(-0.8, a[i], shifted[i]);
        }
        // By Sylvester's law there is one for each negative eigenvalue of B - 0.8 A.
        assertThat(vectors.length)
                .isPositive()
                .isEqualTo(Arrays.stream(Lapack.symmetric(shifted).values())
                        .filter(v -> v < 0)
                        .count());
        for (double[] x : vectors) {
            double[] ax = Matrices.times(a, x);
            double[] bx = Matrices.times(b, x);
            Matrices.scale(Matrices.dot(x, bx) / Matrices.dot(x, ax), ax);
            assertThat(bx).containsExactly(ax, within(1e-10));
        }
    }

    private static void check(double[][] matrix, double bound, double[] expected) {
        double[][] vectors = PartialEigensolver.below(bound, Matrices.symmetricCopy(Block.of(matrix), matrix.length));
        assertThat(vectors.length).isEqualTo(expected.length);
        for (int i = 0; i < vectors.length; i++) {
            double[] residual = Matrices.times(matrix, vectors[i]);
            Matrices.addScaled(-expected[i], vectors[i], residual);
            assertThat(Matrices.norm(residual)).isLessThan(1e-9);
            for (int j = 0; j <= i; j++) {
                assertThat(Matrices.dot(vectors[i], vectors[j])).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }
}
