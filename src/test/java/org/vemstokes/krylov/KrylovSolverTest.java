package org.vemstokes.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import org.junit.jupiter.api.Test;

class KrylovSolverTest {
    private static final int ORDER = 12;
    private static final Vector LOAD =
            new DenseVector(new Random(1).doubles(ORDER).toArray());

    /** Its eigenvalues are {@code 2 + 2 sqrt(below * above) cos(k pi / (order + 1))}. */
    private static Matrix tridiagonal(int order, double below, double above) {
        Matrix matrix = new FlexCompRowMatrix(order, order);
        for (int i = 0; i < order; i++) {
            matrix.set(i, i, 2);
            if (i > 0) {
                matrix.set(i, i - 1, below);
                matrix.set(i - 1, i, above);
            }
        }
        return matrix;
    }

    private static double[] cosines(double shift) {
        return IntStream.rangeClosed(1, ORDER)
                .mapToDouble(k -> shift - 2 * Math.cos(k * Math.PI / (ORDER + 1)))
                .toArray();
    }

    private static double residual(Matrix matrix, Vector x, Vector b) {
        return matrix.multAdd(-1, x, b.copy()).norm(Vector.Norm.Two);
    }

    @Test
    void aFullRunFindsEveryEigenvalue() {
        Operator laplacian = Operator.of(tridiagonal(ORDER, -1, -1));
        assertThat(KrylovSolver.conjugateGradients().solve(laplacian, LOAD).ritzValues())
                .containsExactly(cosines(2), within(1e-9));
        KrylovResult skew = KrylovSolver.gmres().solve(Operator.of(tridiagonal(ORDER, -1, 1)), LOAD);
        assertThat(skew.ritzValues()).hasSize(ORDER).containsOnly(new double[] {2}, within(1e-9));
        assertThat(Arrays.stream(skew.ritzImaginaryParts()).sorted().toArray())
                .containsExactly(cosines(0), within(1e-9));
    }

    @Test
    void aRightHandSideOfAnySizeGivesTheScaledSolution() {
        Matrix matrix = tridiagonal(ORDER, -1, -1);
        for (KrylovSolver solver : List.of(KrylovSolver.conjugateGradients(), KrylovSolver.gmres())) {
            for (double size : new double[] {1e-170, 1e170}) {
                Vector x = solver.solve(Operator.of(matrix), LOAD.copy().scale(size))
                        .solution();
                assertThat(residual(matrix, x.scale(1 / size), LOAD)).isLessThan(1e-8 * LOAD.norm(Vector.Norm.Two));
            }
        }
    }

    /** After a restart the residual is no longer the least of the whole space, which has as many dimensions as the matrix rows. */
    @Test
    void aShortRestartTakesMoreIterationsToTheSameSolution() {
        Matrix matrix = tridiagonal(ORDER, -1.4, -0.58);
        KrylovResult whole = KrylovSolver.gmres().solve(Operator.of(matrix), LOAD);
        KrylovResult restarted = KrylovSolver.gmres().withRestart(4).solve(Operator.of(matrix), LOAD);
        assertThat(whole.iterations()).isLessThanOrEqualTo(ORDER);
        assertThat(restarted.iterations()).isGreaterThan(ORDER);
        assertThat(residual(matrix, restarted.solution(), LOAD)).isLessThan(1e-8 * LOAD.norm(Vector.Norm.Two));
    }

    @Test
    void theHistoryHoldsTheTrueResidualsAndAnUnfinishedSolveHasNoSolution() {
        Matrix matrix = tridiagonal(ORDER, -1, -1);
        for (KrylovSolver solver : List.of(KrylovSolver.conjugateGradients(), KrylovSolver.gmres())) {
            KrylovResult result = solver.withMaxIterations(4).solve(Operator.of(matrix), LOAD, LOAD);
            assertThat(result.residuals()).hasSize(5);
            assertThat(result.residuals()[0]).isCloseTo(residual(matrix, LOAD, LOAD), within(1e-12));
            assertThat(result.residuals()[4]).isCloseTo(residual(matrix, result.lastIterate(), LOAD), within(1e-12));
            assertThatThrownBy(result::solution).hasMessageContaining("did not converge in 4");
        }
    }

    @Test
    void gmresRestartsWithAPreconditionerThatChangesEveryTime() {
        Matrix matrix = tridiagonal(300, -1.4, -0.58);
        Random random = new Random(2);
        Vector b = new DenseVector(random.doubles(300).toArray());
        Operator erratic = Operator.of(300, x -> {
            Vector z = x.copy();
            z.forEach(entry -> entry.set(entry.get() * (1 + 0.2 * random.nextDouble())));
            return z;
        });
        KrylovResult result = KrylovSolver.gmres().withPreconditioner(erratic).solve(Operator.of(matrix), b);
        assertThat(result.iterations()).isGreaterThan(200);
        assertThat(residual(matrix, result.solution(), b)).isLessThan(1.01e-8 * b.norm(Vector.Norm.Two));
    }

    @Test
    void aSingularOperatorEndsUnconvergedAndFinite() {
        for (KrylovSolver solver : List.of(KrylovSolver.conjugateGradients(), KrylovSolver.gmres())) {
            KrylovResult result = solver.solve(Operator.of(new DenseMatrix(ORDER, ORDER)), LOAD);
            assertThat(result.converged()).isFalse();
            assertThat(result.lastIterate().norm(Vector.Norm.Two)).isZero();
        }
    }

    @Test
    void anOperatorIsAMatrixToMtj() {
        Matrix matrix = tridiagonal(ORDER, -3, 5);
        Matrix view = Operator.of(matrix).asMatrix();
        assertThat(view.get(1, 0)).isEqualTo(-3);
        assertThat(new DenseMatrix(view).add(-1, matrix).norm(Matrix.Norm.Maxvalue))
                .isZero();
    }

    @Test
    void whatDoesNotFitIsRefused() {
        KrylovSolver solver = KrylovSolver.gmres();
        Operator small = Operator.of(tridiagonal(3, 1, 1));
        assertThatThrownBy(() -> solver.solve(small, LOAD)).hasMessageContaining("has 12 entries");
        assertThatThrownBy(() -> solver.withPreconditioner(small).solve(Operator.of(ORDER, Vector::copy), LOAD))
                .hasMessageContaining("size 3");
        assertThatThrownBy(() ->
                        solver.solve(Operator.of(ORDER, x -> LOAD.copy().scale(Double.NaN)), LOAD))
                .hasMessageContaining("not finite");
    }
}
