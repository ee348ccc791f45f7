package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A prepared solver takes a new viscosity and a start, and gives what a fresh solve gives. */
class StagedSetUpTest {
    private static final PolyMesh MESH = Meshes.cvt(40);

    private static StokesProblem stirred(double contrast) {
        return Flows.channel(MESH)
                .viscosity((x, y, z) -> Math.pow(contrast, x * z))
                .force((x, y, z) -> Vector3.of(Math.sin(3 * z), x, 0))
                .build();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aNewViscosityNeedsOnlyNewFactors(int degree) {
        StokesSolver solver = Flows.QUIET.withDegree(degree).withSubdomains(5).withTolerance(1e-12);
        PreparedSolver first = solver.prepare(stirred(2));
        StokesSolution flow =
                first.withViscosityOf(stirred(30)).withViscosityOf(stirred(1e4)).solve(stirred(1e4));
        StokesSolution fresh = solver.solve(stirred(1e4));
        Solves.assertAgree(flow, fresh, 1e-8);
        Vector3 point = Vector3.of(0.3, 0.4, 0.8);
        assertThat(flow.pressure(point)).isCloseTo(fresh.pressure(point), within(1e-8));
        Flows.assertClose(flow.velocity(point), fresh.velocity(point), 1e-10);
        assertThat(flow.report().coarseSpace()).isEqualTo(fresh.report().coarseSpace());
        Solves.assertAgree(first.solve(stirred(2)), solver.solve(stirred(2)), 1e-12);
    }

    @Test
    void aNearbyStartSavesIterationsAndCostsNoAccuracy() {
        PreparedSolver first = Flows.QUIET.withSubdomains(5).prepare(stirred(2));
        StokesSolution start = first.solve(stirred(2));
        PreparedSolver next = first.withViscosityOf(stirred(2.001));
        StokesSolution warm = next.solve(stirred(2.001), start);
        assertThat(warm.report().iterations())
                .isLessThan(next.solve(stirred(2.001)).report().iterations());
        Solves.assertAgree(warm, Flows.DIRECT.solve(stirred(2.001)), 1e-6);
        assertThat(first.solve(stirred(2), start).report().iterations()).isLessThanOrEqualTo(1);
        assertThatThrownBy(
                        () -> first.solve(stirred(2), Flows.QUIET.withDegree(3).solve(stirred(2))))
                .hasMessageContaining("another degree");
    }

    @Test
    void valuesByCellAreMeans() {
        StokesProblem shear = Flows.slipExcept(MESH, "xmin", "xmax", "zmin", "zmax")
                .noSlip("zmin")
                .velocity("zmax", Vector3.of(1, 0, 0))
                .pressure("xmin", 3)
                .pressure("xmax", 3)
                .build();
        FlowState mean = Flows.QUIET.solve(shear).cellMean(7);
        Flows.assertClose(mean.velocity(), Vector3.of(MESH.cellCentroid(7).z(), 0, 0), 1e-11);
        Flows.assertClose(mean.velocityGradient().x(), Vector3.of(0, 0, 1), 1e-10);
        assertThat(mean.pressure()).isCloseTo(3, within(1e-10));
    }
}
