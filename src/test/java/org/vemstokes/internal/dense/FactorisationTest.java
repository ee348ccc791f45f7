package org.vemstokes.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.internal.parallel.Parallel;

/** Cholesky elimination and what is built on it, against MTJ's LU. */
class FactorisationTest {
    @ParameterizedTest
    @CsvSource({"1,0,0", "5,2,0", "7,0,3", "40,6,21", "301,13,500"})
    void eliminationWithNegativePivotsCondensesAndSolves(int positive, int negative, int kept) {
        Random random = new Random(positive);
        int pivots = positive + negative;
        int order = pivots + kept;
        double[][] matrix = RandomMatrices.definite(random, order);
        for (int i = positive; i < pivots; i++) {
            Arrays.fill(matrix[i], positive, pivots, 0);
        }
        double[] b = RandomMatrices.vector(random, order);
        double[] expected = RandomMatrices.solve(matrix, b);

        Cholesky.eliminate(matrix, order, positive, negative, Parallel.ambient());
        PackedFactor factor = new PackedFactor(matrix, order, positive, negative);
        double[] x = PackedFactor.vector(order);
        System.arraycopy(b, 0, x, 0, order);
        factor.forward(x, new Factor.Scratch(500));
        if (kept > 0) {
            double[][] schur = Matrices.symmetricCopy(new Block(matrix, pivots, pivots), kept);
            System.arraycopy(RandomMatrices.solve(schur, Arrays.copyOfRange(x, pivots, order)), 0, x, pivots, kept);
        }
        factor.backward(x, new Factor.Scratch(500));

        assertThat(Arrays.copyOf(x, order)).containsExactly(expected, within(1e-10));
    }

    @Test
    void theFactorAndItsSchurComplementStillGiveTheProduct() {
        Random random = new Random(4);
        double[][] matrix = RandomMatrices.definite(random, 61);
        double[] x = Arrays.copyOf(RandomMatrices.vector(random, 61), 61 + Kernels.PANEL_PADDING);
        double[] expected = Matrices.times(matrix, x);
        Cholesky.eliminate(matrix, 61, 50, 0, Parallel.serial());
        double[] y = PackedFactor.vector(61);
        new PackedFactor(matrix, 61, 50, 0).addProduct(x, y, new Factor.Scratch(500));
        SymmetricMatrix.ofUpper(new Block(matrix, 50, 50), 11).addProduct(x, y, 50);
        assertThat(Arrays.copyOf(y, 61)).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0,5,1", "3,0,1", "50,11,1e-60", "402,37,1e60"})
    void singlePrecisionFollowsDoubleInAnyUnits(int pivots, int kept, double unit) {
        Random random = new Random(pivots);
        int order = pivots + kept;
        double[][] matrix = RandomMatrices.definite(random, order);
        Cholesky.eliminate(matrix, order, pivots, 0, Parallel.serial());
        double[] start = Arrays.copyOf(random.doubles(order, -unit, unit).toArray(), order + Kernels.PANEL_PADDING);
        List<double[][]> results = Stream.<Factor>of(
                        new PackedFactor(matrix, order, pivots, 0), new SingleFactor(matrix, order, pivots))
                .map(factor -> {
                    double[][] vectors = {start.clone(), start.clone(), start.clone()};
                    factor.forward(vectors[0], new Factor.Scratch(500));
                    factor.backward(vectors[1], new Factor.Scratch(500));
                    factor.addProduct(start, vectors[2], new Factor.Scratch(500));
                    return vectors;
                })
                .toList();
        for (int i = 0; i < 3; i++) {
            assertThat(results.get(1)[i])
                    .containsExactly(results.get(0)[i], within(3e-7 * Matrices.norm(results.get(0)[i])));
        }
    }

    @Test
    void triangularSolvesGiveTheInverse() {
        double[][] matrix = RandomMatrices.definite(new Random(5), 47);
        double[][] factor = Matrices.symmetricCopy(Block.of(matrix), 47);
        Cholesky.factor(factor, 47);

        double[][] identity = Matrices.symmetricCopy(Block.of(matrix), 47);
        Triangular.solveBoth(factor, identity);
        for (int i = 0; i < 20; i++) {
            double[] unit = new double[47];
            unit[i] = 1;
            assertThat(identity[i]).containsExactly(unit, within(1e-13));
        }
    }

    @Test
    void diagonalBlocksOfTheInverseAreFoundWithoutTheRest() {
        int[] starts = {0, 3, 3, 40, 310, 311, 400, 450};
        double[][] matrix = RandomMatrices.definite(new Random(6), 450);
        double[][] factor = Matrices.symmetricCopy(Block.of(matrix), 450);
        Cholesky.factor(factor, 450);
        double[][] inverse = new double[450][450];
        for (int i = 0; i < 450; i++) {
            inverse[i][i] = 1;
        }
        Triangular.solveBoth(factor, inverse);

        double[][][] blocks = new double[starts.length - 1][][];
        InverseBlocks.forEach(factor, starts, Parallel.ambient(), (block, j) -> blocks[j] = block);

        for (int j = 0; j < blocks.length; j++) {
            assertSameUpper(blocks[j], new Block(inverse, starts[j], starts[j]), starts[j + 1] - starts[j]);
        }
    }

    private static void assertSameUpper(double[][] actual, Block expected, int order) {
        assertThat(SymmetricMatrix.ofUpper(Block.of(actual), order).entries())
                .containsExactly(SymmetricMatrix.ofUpper(expected, order).entries(), within(1e-13));
    }

    @Test
    void anIndefiniteMatrixIsReported() {
        assertThatThrownBy(() -> Cholesky.factor(new double[][] {{1, 2}, {2, 1}}, 2))
                .isInstanceOf(BreakdownException.class);
    }

    @Test
    void reflectionsPutConstraintsFirstAndDropDependentOnes() {
        Random random = new Random(6);
        double[] one = RandomMatrices.vector(random, 9);
        double[] other = RandomMatrices.vector(random, 9);
        double[] both = one.clone();
        Matrices.addScaled(-3, other, both);
        Reflections basis = Reflections.NONE.with(one).with(other).with(both).with(new double[9]);
        assertThat(basis.count()).isEqualTo(2);
        double length = Matrices.norm(both);
        basis.toNewBasis(both, 0);
        assertThat(Math.hypot(both[0], both[1])).isCloseTo(length, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 17})
    void aMatrixChangesItsBasisAsItsColumnsAndRowsDo(int constraints) {
        Random random = new Random(constraints);
        Reflections basis = Reflections.NONE;
        for (int i = 0; i < constraints; i++) {
            basis = basis.with(RandomMatrices.vector(random, 30));
        }
        double[][] matrix = RandomMatrices.definite(random, 70);
        double[][] expected = Matrices.symmetricCopy(Block.of(matrix), 70);
        for (int side = 0; side < 2; side++) {
            for (double[] row : expected) {
                basis.toNewBasis(row, 15);
            }
            expected = Matrices.transpose(expected, 70);
        }

        basis.transform(0, Block.of(matrix), 70, 15, 45);

        assertSameUpper(matrix, Block.of(expected), 70);
    }
}
