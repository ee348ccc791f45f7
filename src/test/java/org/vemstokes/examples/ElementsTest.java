package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.junit.jupiter.api.Test;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.FlowErrors;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolver;
import org.vemstokes.vem.Stabilisation;
import org.vemstokes.vem.VirtualElement;
import org.vemstokes.vem.VirtualElementSpace;

class ElementsTest {
    @Test
    void theEigenvaluesOfOneElement() throws NotConvergedException {
        VirtualElement element = VirtualElementSpace.of(Meshes.cvt(20), 2).element(0);
        Matrix stiffness = element.stiffness(Stabilisation.TRACE);
        double[] eigenvalues = SymmDenseEVD.factorize(stiffness).getEigenvalues();

        double largest = eigenvalues[eigenvalues.length - 1];
        assertThat(eigenvalues).hasSize(element.unknowns().size());
        assertThat(Arrays.copyOf(eigenvalues, 6)).containsOnly(new double[] {0}, within(1e-12 * largest));
        assertThat(eigenvalues[6]).isGreaterThan(1e-6 * largest);
    }

    @Test
    void aConvergenceStudyWithYourOwnStabilisation() {
        Stabilisation plain = element -> {
            double size = Math.cbrt(element.space().mesh().cellVolume(element.cell()));
            return Matrices.identity(element.unknowns().size()).scale(size / 4);
        };
        StokesSolver solver = StokesSolver.withDefaults().withStabilisation(plain);
        double[] errors = new double[2];
        for (int level = 0; level < errors.length; level++) {
            StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(3 << level));
            FlowErrors distance =
                    solver.solve(problem).errors(problem.exactSolution().orElseThrow());
            errors[level] = distance.absolute().velocityH1();
        }
        double order = Math.log(errors[0] / errors[1]) / Math.log(2);

        assertThat(order).isBetween(1.8, 2.5);
    }
}
