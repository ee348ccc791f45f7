package org.vemstokes.saddle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolver;

class SchurComplementTest {
    private static final StokesProblem PROBLEM = BenchmarkProblems.trig(Meshes.cvt(12));

    private static Matrix part(Matrix matrix, int[] rows, int[] columns) {
        return new DenseMatrix(Matrices.getSubMatrix(matrix, rows, columns));
    }

    private static Matrix dense(Matrix k, int[] kept, int[] rest) {
        Matrix solved = part(k, rest, rest).solve(part(k, rest, kept), new DenseMatrix(rest.length, kept.length));
        return part(k, kept, rest).multAdd(-1, solved, part(k, kept, kept));
    }

    private static int[] others(int end, int[] kept) {
        return IntStream.range(0, end)
                .filter(i -> Arrays.stream(kept).noneMatch(j -> j == i))
                .toArray();
    }

    @Test
    void itIsTheDenseComplementInTheOrderAsked() {
        Matrix k = StokesSolver.withDefaults().assemble(PROBLEM).matrix();
        int[] kept =
                new Random(1).ints(0, k.numRows() - 12).distinct().limit(40).toArray();
        SchurComplement schur = SchurComplement.of(k, 12, kept);
        assertThat(schur.netFlux()).isEmpty();
        assertThat(schur.matrix()
                        .add(-1, dense(k, kept, others(k.numRows(), kept)))
                        .norm(Matrix.Norm.Maxvalue))
                .isLessThan(1e-10);
    }

    /** Springs between four fluxes in a row, which enclose three cells, and an unknown that is on its own. */
    private static Matrix channel() {
        Matrix k = new DenseMatrix(8, 8);
        for (int cell = 0; cell < 3; cell++) {
            for (int side = 0; side < 2; side++) {
                k.add(cell + side, cell + side, 2);
                k.add(cell + side, cell + 1 - side, -1);
                k.set(5 + cell, cell + side, 2 * side - 1);
                k.set(cell + side, 5 + cell, 2 * side - 1);
            }
        }
        k.set(4, 4, 7);
        return k;
    }

    @Test
    void enclosedPressuresLeaveANetFluxEquation() {
        SchurComplement schur = SchurComplement.of(channel(), 3, 3, 4, 0);
        assertThat(Matrices.getArray(schur.netFlux().orElseThrow())).containsExactly(1, 0, -1);
        // A unit flow passes through all cells, each of which takes an energy of 2.
        Vector through = new DenseVector(new double[] {1, 0, 1});
        assertThat(schur.matrix().mult(through, new DenseVector(3)).dot(through))
                .isCloseTo(6, within(1e-13));
        assertThat(Matrices.getArray(schur.matrix())[1]).containsExactly(0, 7, 0);
    }

    @Test
    void aFloatingChainOfSpringsActsAsOneSpring() {
        Matrix chain = new DenseMatrix(new double[][] {{1, -1, 0}, {-1, 2, -1}, {0, -1, 1}});
        assertThat(Matrices.getArray(SchurComplement.of(chain, 0, 0, 2).matrix())[0])
                .containsExactly(new double[] {0.5, -0.5}, within(1e-15));
        assertThatThrownBy(() -> SaddleFactorisation.of(chain, 0)).hasMessageContaining("singular");
    }

    @Test
    void badChoicesOfUnknownsAreRefused() {
        assertThatThrownBy(() -> SchurComplement.of(channel(), 3, 0, 1, 3)).hasMessageContaining("2 separate sets");
        assertThatThrownBy(() -> SchurComplement.of(channel(), 3, 5)).hasMessageContaining("from 0 to 4");
        assertThatThrownBy(() -> SchurComplement.of(channel(), 3, 1, 1)).hasMessageContaining("twice");
    }
}
