package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;
import static org.vemstokes.Flows.noSlipExcept;
import static org.vemstokes.Flows.slipExcept;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class FlowRateTest {
    private static final PolyMesh CUBE = Meshes.cube(2);

    /** A slit of unit size, in which a flow rate Q takes a pressure drop of {@code 12 mu Q}. */
    private static StokesProblem.Builder slit(PolyMesh mesh) {
        return slipExcept(mesh, "xmin", "xmax", "ymin", "ymax").noSlip("ymin").noSlip("ymax");
    }

    @Test
    void theInletFindsItsPressure() {
        StokesSolution flow = DIRECT.solve(slit(Meshes.cvt(20))
                .viscosity(3)
                .flowRate("xmin", 2)
                .pressure("xmax", 5)
                .build());
        assertThat(flow.flux("xmin")).isCloseTo(-2, within(1e-13));
        assertThat(flow.meanPressure("xmin")).isCloseTo(77, within(1e-8));
        assertClose(flow.force("xmin"), Vector3.of(-77, 0, 0), 1e-8);
    }

    @Test
    void theSquareDuctHasItsResistanceInAnyUnits() {
        double side = 1e-4;
        PolyMesh duct = Shapes.mapped(Meshes.cube(4), p -> p.times(side));
        StokesSolution flow = QUIET.withSubdomains(8)
                .solve(noSlipExcept(duct, "xmin", "xmax")
                        .viscosity(1e-3)
                        .flowRate("xmin", 1e-11)
                        .pressure("xmax", 0)
                        .build());
        assertThat(flow.flux("xmax")).isCloseTo(1e-11, withinPercentage(1e-8));
        assertThat(flow.meanPressure("xmin"))
                .isCloseTo(1e-11 * 1e-3 / (0.03514425374 * Math.pow(side, 3)), withinPercentage(0.5));
        assertThat(flow.report().iterations()).isBetween(1, 40);
    }

    @Test
    void withFlowRatesAloneTheMeanPressureIsZero() {
        StokesSolution flow =
                DIRECT.solve(slit(CUBE).flowRate("xmin", 1).flowRate("xmax", -1).build());
        assertThat(flow.meanPressure("xmin")).isCloseTo(6, within(1e-10));
        assertClose(flow.force("xmax"), Vector3.of(-6, 0, 0), 1e-10);
        assertThat(flow.report().warnings()).isEmpty();
    }

    @Test
    void flowRatesAloneMustBalance() {
        StokesSolution flow = DIRECT.solve(
                slit(CUBE).flowRate("xmin", 1).flowRate("xmax", -1.01).build());
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("\"xmax\" was changed"));
        assertThatThrownBy(() -> DIRECT.solve(
                        slit(CUBE).flowRate("xmin", 1).flowRate("xmax", 1).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("flow rates and velocities carry 2.00000 in and 0.00000 out");
    }

    @Test
    void twoSlitsShareAnInletByTheirConductances() {
        PolyMesh two = Shapes.add(
                        Shapes.add(PolyMesh.builder(), CUBE, p -> p, ""),
                        CUBE,
                        p -> Vector3.of(p.x(), 2 + 2 * p.y(), p.z()),
                        "")
                .build();
        StokesSolution flow =
                DIRECT.solve(slit(two).flowRate("xmin", 9).flowRate("xmax", -9).build());
        assertThat(flow.meanPressure("xmin") - flow.meanPressure("xmax")).isCloseTo(12, within(1e-9));
        assertThat(flow.velocity(Vector3.of(0.5, 0.5, 0.5)).x()).isCloseTo(1.5, within(1e-10));
    }

    @Test
    void aFlowRateDeterminesAPlugBetweenSlipWalls() {
        StokesSolution flow = DIRECT.solve(slipExcept(CUBE, "xmin", "xmax")
                .force(Vector3.of(2, 0, 0))
                .flowRate("xmin", 3)
                .pressure("xmax", 0)
                .build());
        assertClose(flow.velocity(Vector3.of(0.3, 0.2, 0.9)), Vector3.of(3, 0, 0), 1e-10);
        assertThat(flow.meanPressure("xmin")).isCloseTo(-2, within(1e-10));
        assertThat(flow.report().warnings()).isEmpty();
    }

    private static StokesProblem junction(PolyMesh mesh, double first, double second) {
        return noSlipExcept(mesh, "xmin", "ymin", "xmax")
                .flowRate("xmin", first)
                .flowRate("ymin", second)
                .pressure("xmax", 1)
                .build();
    }

    @Test
    void aPreparedSolverTakesOtherRatesAndAStart() {
        PolyMesh mesh = Meshes.cube(4);
        PreparedSolver solver = QUIET.withSubdomains(8).prepare(junction(mesh, 1, 1));
        StokesSolution flow = solver.solve(junction(mesh, 2, -0.5));
        assertThat(flow.flux("ymin")).isCloseTo(0.5, within(1e-12));
        assertThat(flow.flux("xmax")).isCloseTo(1.5, within(1e-10));
        Solves.assertAgree(solver.solve(junction(mesh, 3, 1), flow), DIRECT.solve(junction(mesh, 3, 1)), 1e-6);
        assertThatThrownBy(() -> solver.solve(noSlipExcept(mesh, "xmin", "ymin", "xmax")
                        .pressure("xmin", 1)
                        .flowRate("ymin", 1)
                        .pressure("xmax", 0)
                        .build()))
                .hasMessageContaining("groups with a flow rate");
    }

    @Test
    void plainMatricesAreRefusedByName(@TempDir Path folder) {
        StokesProblem problem = junction(CUBE, 1, 1);
        assertThatThrownBy(() -> QUIET.assemble(problem)).hasMessageContaining("flow rate of \"xmin\"");
        assertThatThrownBy(() -> DIRECT.solve(problem).export(folder)).hasMessageContaining("flow rate of \"xmin\"");
    }
}
