package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The further terms with periods, flow rates, partial slip and free rigid motions. */
class TermsWithConditionsTest {
    private static final Rheology THINNING = Rheology.powerLaw(1, 0.5);

    private static StokesProblem.Builder slit(int cells) {
        return StokesProblem.on(Slits.half(cells, 1)).noSlip("wall").slip("mirrors");
    }

    @Test
    void aPeriodicSlitHasTheFluxOfEachTerm() {
        StokesProblem.Builder slit = slit(8).periodic("inlet", "outlet").force(Vector3.of(1, 0, 0));
        StokesSolution thinning =
                Flows.DIRECT.solve(slit.rheology(THINNING).density(10).build());
        assertThat(thinning.flux("outlet")).isCloseTo(0.25, withinPercentage(1));
        StokesProblem porous = slit.viscosity(1).permeability(1).build();
        assertThat(Flows.DIRECT.solve(porous, TimeSteps.until(100, 2)).flux("outlet"))
                .isCloseTo(1 - Math.tanh(1), withinPercentage(0.1));
    }

    @Test
    void aFlowRateFindsThePressureOfAThinningFluid() {
        StokesProblem problem = slit(8).flowRate("inlet", 1)
                .pressure("outlet", 0)
                .rheology(THINNING)
                .density(3)
                .build();
        for (StokesSolver solver : List.of(Flows.DIRECT, Flows.QUIET.withSubdomains(2))) {
            StokesSolution flow = solver.solve(problem);
            assertThat(flow.flux("outlet")).isCloseTo(1, within(1e-10));
            assertThat(flow.meanPressure("inlet")).isCloseTo(2, withinPercentage(1));
            assertThat(flow.force("wall").x()).isCloseTo(2, withinPercentage(1));
        }
    }

    @Test
    void aRisingFlowRateNeedsThePressureThatAcceleratesIt() {
        PolyMesh mesh = Meshes.cube(2);
        StokesSolution flow = Flows.DIRECT.solve(
                t -> Flows.slipExcept(mesh, "xmin", "xmax")
                        .flowRate("xmin", t * t)
                        .pressure("xmax", 0)
                        .density(3)
                        .build(),
                TimeSteps.until(1, 0.25));
        assertThat(flow.flux("xmax")).isCloseTo(1, within(1e-10));
        assertThat(flow.meanPressure("xmin")).isCloseTo(3 * 2, within(1e-8));
    }

    @Test
    void aFreeMotionIsRemovedFromANonlinearFlow() {
        // Between slip walls, the force cos(pi y) makes the stress sin(pi y) / pi, and the shear rate is its square.
        StokesProblem problem = StokesProblem.on(Slits.half(8, 1))
                .slip("wall")
                .slip("mirrors")
                .periodic("inlet", "outlet")
                .force((x, y, z) -> Vector3.of(Math.cos(Math.PI * y), 0, 0))
                .rheology(THINNING)
                .density(5)
                .build();
        StokesSolution flow = Flows.DIRECT.solve(problem);
        assertThat(flow.flux("outlet")).isCloseTo(0, within(1e-8));
        assertThat(flow.velocity(Vector3.of(0.5, 0, 0.5)).x())
                .isCloseTo(0.25 / (Math.PI * Math.PI), withinPercentage(1));
    }

    @Test
    void whatHasNoMeaningIsRefusedByName() {
        assertThatThrownBy(() -> Slits.driven(Slits.half(1, 1), 1)
                        .rheology(THINNING)
                        .permeability(1)
                        .build())
                .hasMessageContaining("a rheology and a permeability");
    }
}
