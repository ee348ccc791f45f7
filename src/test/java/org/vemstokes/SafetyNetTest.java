package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A coarse mesh does not pass for a fine one, and advice fits the run. */
class SafetyNetTest {
    private static StokesProblem duct(int across) {
        PolyMesh mesh = MappedBlock.of(2, across, across, p -> p);
        return Flows.noSlipExcept(mesh, "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .build();
    }

    @Test
    void aCoarseMeshIsWarnedOfWithThePlaceAndTheRemedy() {
        SolveReport coarse = Flows.QUIET.solve(duct(1)).report();
        SolveReport fine = Flows.QUIET.solve(duct(6)).report();
        assertThat(coarse.warnings())
                .singleElement()
                .asString()
                .contains("too coarse", "0.5000, 0.5000)", "degree 3", "--check-accuracy");
        assertThat(fine.warnings()).isEmpty();
        assertThat(fine.errorIndicator()).isPositive().isLessThan(coarse.errorIndicator() / 10);
    }

    @Test
    void theIndicatorPointsAtTheSingularEdgesOfTheCavitysLid() {
        PolyMesh mesh = Meshes.cube(5);
        StokesSolution flow = Flows.QUIET.solve(BenchmarkProblems.cavity(mesh).build());
        int worst = IntStream.range(0, 125)
                .boxed()
                .max(Comparator.comparingDouble(flow::errorIndicator))
                .orElseThrow();
        assertThat(mesh.cellCentroid(worst).z()).isCloseTo(0.9, within(1e-12));
    }

    @Test
    void aFluidAtRestOrInRigidMotionIsNotWarnedOf() {
        PolyMesh mesh = Meshes.cvt(30).withBoundaryGroup("all", (centroid, normal) -> true);
        for (StokesSolver solver : List.of(Flows.DIRECT, Flows.QUIET.withSubdomains(4))) {
            assertThat(solver.solve(StokesProblem.on(mesh)
                                    .noSlip("all")
                                    .force(Vector3.of(0, 0, -9.8))
                                    .build())
                            .report()
                            .warnings())
                    .isEmpty();
            assertThat(solver.solve(StokesProblem.on(mesh)
                                    .velocity("all", (x, y, z) -> Vector3.of(-y, x, 1))
                                    .build())
                            .report()
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void oneDegreeHigherEstimatesTheErrorOfAFlux() {
        StokesSolution flow = Flows.QUIET.solve(duct(3));
        Accuracy accuracy = flow.checkAccuracy();
        double series = 0.03514425374;
        double ofHigher = Math.abs(accuracy.higherDegree().flux("xmax") / series - 1);
        assertThat(accuracy.flux("xmax"))
                .isPositive()
                .isCloseTo(Math.abs(flow.flux("xmax") / series - 1), within(1.1 * ofHigher));
        assertThat(accuracy.flux("ymin")).isZero();
        assertThat(accuracy.force("xmin")).isLessThan(1e-6);
    }

    @Test
    void aFailedAdaptiveSolveIsNotAdvisedToAdapt() {
        StokesSolver solver = Flows.QUIET.withSubdomains(8).withMaxIterations(1);
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(4));
        assertThatThrownBy(() -> solver.solve(problem)).hasMessageContaining("the adaptive coarse space");
        assertThatThrownBy(() -> solver.withThreshold(5).solve(problem))
                .hasMessageContaining("a lower threshold")
                .hasMessageNotContaining("adaptive");
    }

    @Test
    void anExactSolveOfOneCellHasNoResidual() {
        assertThat(Flows.QUIET
                        .solve(BenchmarkProblems.polynomial(Meshes.cvt(1), 2))
                        .report()
                        .residual())
                .isLessThan(1e-14);
    }
}
