package org.vemstokes.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** A residual that has drifted is replaced in the middle of the iteration. */
class ReplacedResidualTest {
    private static final int SIZE = 500;
    private static final int REPLACED_AT = 12;

    /**
     * With a condition number of 9, k steps leave at most {@code 6 / 2^k} of the residual. Two runs and a jump by 31 thus
     * reach 1e-10 within {@code log2(36 * 31e10) < 44} steps.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 30})
    void theIterationKeepsItsRateAndItsEstimatesStayInTheSpectrum(double drift) {
        double[] residual = new double[SIZE];
        Arrays.fill(residual, 1);

        ConjugateGradients.Result result =
                ConjugateGradients.solve(new Drifting(drift), new double[SIZE], residual, 44, Parallel.serial());

        assertThat(result.converged()).isTrue();
        assertThat(result.lambdaMin()).isGreaterThan(1 - 1e-10);
        assertThat(result.lambdaMax()).isLessThan(9 + 1e-10);
    }

    /** A diagonal matrix with eigenvalues from 1 to 9. The replacement adds noise of so many times the residual. */
    private static final class Drifting implements ConjugateGradients.Problem {
        private final double drift;
        private int calls;

        Drifting(double drift) {
            this.drift = drift;
        }

        @Override
        public void multiply(double[] x, double[] product) {
            Arrays.setAll(product, i -> (1 + 8.0 * i / (SIZE - 1)) * x[i]);
        }

        @Override
        public void precondition(double[] residual, double[] z) {
            System.arraycopy(residual, 0, z, 0, SIZE);
        }

        @Override
        public double dot(double[] x, double[] y) {
            return Matrices.dot(x, y);
        }

        @Override
        public boolean refresh(double[] x, double[] residual) {
            if (calls++ != REPLACED_AT) {
                return false;
            }
            double[] noise = new Random(1).doubles(SIZE, -1, 1).toArray();
            Matrices.addScaled(drift * Matrices.norm(residual) / Matrices.norm(noise), noise, residual);
            return true;
        }

        @Override
        public boolean isConverged(int iteration, double[] x, double[] residual, double[] z) {
            return Matrices.norm(residual) <= 1e-10 * Math.sqrt(SIZE);
        }
    }
}
