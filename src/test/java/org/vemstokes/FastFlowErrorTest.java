package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Cells that are fine enough for a creeping flow may be too coarse for the same flow at speed. */
class FastFlowErrorTest {
    private static final double RADIUS = 2e-3;
    private static final double LENGTH = 12e-3;
    private static final double VISCOSITY = 3.5e-3;
    private static final double DENSITY = 1060;

    /** The indicator does not see what an inlet would add that let its profile give way. */
    @ParameterizedTest
    @CsvSource({"30, false", "1000, true"})
    void aCoarseVesselIsRightOrWarns(double reynolds, boolean warns) {
        StokesSolution flow = vessel(4, reynolds);

        double error = Math.abs(dropOverPoiseuilles(flow) - 1);
        assertThat(error > 0.05).isEqualTo(warns);
        assertThat(flow.report().errorIndicator()).isGreaterThan(error / 1.5);
        assertThat(flow.report().warnings().stream().anyMatch(warning -> warning.contains("too coarse")))
                .isEqualTo(warns);
        assertThat(flow.report().warnings())
                .as("advice that inertia rules out")
                .noneMatch(warning -> warning.contains("--refine-to"));
    }

    @Test
    @Tag("slow")
    void eightCellsAcrossHoldPoiseuillesDropAtAReynoldsNumberOfAThousand() {
        StokesSolution flow = vessel(8, 1000);

        assertThat(dropOverPoiseuilles(flow)).isCloseTo(1, withinPercentage(2));
        assertThat(flow.report().warnings()).noneMatch(warning -> warning.contains("too coarse"));
    }

    /** A developed flow does not change along cells that follow it, so there is nothing to upwind. */
    @Test
    void speedAloneDoesNotRaiseTheIndicator() {
        StokesProblem.Builder duct = Flows.noSlipExcept(Meshes.cube(4), "xmin", "xmax")
                .flowRate("xmin", 1)
                .pressure("xmax", 0);
        double creeping = Flows.DIRECT.solve(duct.build()).report().errorIndicator();

        assertThat(Flows.DIRECT.solve(duct.density(1000).build()).report().errorIndicator())
                .isCloseTo(creeping, withinPercentage(10));
    }

    /** All that such a flow has to upwind is the solver's error. */
    @ParameterizedTest
    @ValueSource(strings = {"DIRECT", "BDDC"})
    void aFastPlugFlowGivesNoWarning(SolverMethod method) {
        StokesProblem plug = Flows.slipExcept(Solves.mesh("cvt:30"), "xmin", "xmax")
                .viscosity(1e-3)
                .density(1000)
                .velocity("xmin", (x, y, z) -> Vector3.of(0.01, 0, 0))
                .pressure("xmax", 101_325)
                .build();

        StokesSolver solver = Flows.QUIET.withMethod(method);
        assertThat((method == SolverMethod.BDDC ? solver.withSubdomains(3) : solver)
                        .solve(plug)
                        .report()
                        .warnings())
                .isEmpty();
    }

    /** The cells' convective loads cancel, and nothing else is left to measure a residual by. */
    @ParameterizedTest
    @CsvSource({"cube:3, 2, 1e-5", "cube:3, 2, 1e-3", "cvt:20, 2, 1e-4", "cube:2, 4, 1e-5"})
    void aFlowRateDrivesAFastPlugFlow(String name, int degree, double rate) {
        StokesSolution flow = Flows.DIRECT
                .withDegree(degree)
                .solve(Flows.slipExcept(Solves.mesh(name).scaled(0.01), "xmin", "xmax")
                        .viscosity(1e-3)
                        .density(1000)
                        .flowRate("xmin", rate)
                        .pressure("xmax", 0)
                        .build());

        Flows.assertClose(flow.velocity(Vector3.of(0.004, 0.002, 0.007)), Vector3.of(1e4 * rate, 0, 0), 1e-4 * rate);
        assertThat(flow.report().warnings()).isEmpty();
    }

    @Test
    @Tag("slow")
    void aPulseIsJudgedAtItsPeakToo() {
        PolyMesh mesh = pipe(4);

        StokesSolution flow = Flows.DIRECT.solve(
                t -> blood(mesh, 50 + 950 * Math.pow(Math.sin(Math.PI * Math.min(1, t / 4)), 2)),
                TimeSteps.until(8, 0.25));

        assertThat(flow.report().errorIndicator()).isLessThan(0.02);
        assertThat(flow.report().warnings())
                .anyMatch(warning -> warning.contains("too coarse for the fastest flow, at t = 2.0"));
    }

    /** With Poiseuille's shear, the traction lets Poiseuille's flow in. */
    @ParameterizedTest
    @CsvSource({"0, 1, false", "0, 1200, true", "1, 1200, false"})
    void aTractionThatBendsAFastInflowWarns(double shear, double density, boolean warns) {
        StokesSolution flow = Flows.DIRECT.solve(Flows.channel(Meshes.cube(3))
                .clearCondition("xmin")
                .traction("xmin", (x, y, z) -> Vector3.of(1, shear * (y - 0.5), 0))
                .density(density)
                .build());

        assertThat(flow.report().warnings().stream().anyMatch(warning -> warning.contains("through a traction")))
                .isEqualTo(warns);
    }

    private static StokesSolution vessel(int cellsAcross, double reynolds) {
        return Flows.DIRECT.solve(blood(pipe(cellsAcross), reynolds));
    }

    private static PolyMesh pipe(int cellsAcross) {
        return FluidShape.where(
                        (x, y, z) -> x * x + y * y < RADIUS * RADIUS,
                        Vector3.of(-1.25 * RADIUS, -1.25 * RADIUS, 0),
                        Vector3.of(1.25 * RADIUS, 1.25 * RADIUS, LENGTH))
                .withCellSize(2 * RADIUS / cellsAcross)
                .mesh();
    }

    private static StokesProblem blood(PolyMesh mesh, double reynolds) {
        return StokesProblem.on(mesh)
                .viscosity(VISCOSITY)
                .density(DENSITY)
                .noSlip("wall")
                .flowRate("zmin", reynolds * VISCOSITY / DENSITY * Math.PI * RADIUS / 2)
                .pressure("zmax", 101_325)
                .build();
    }

    private static double dropOverPoiseuilles(StokesSolution flow) {
        return (flow.meanPressure("zmin") - 101_325)
                * Math.PI
                * Math.pow(RADIUS, 4)
                / (8 * VISCOSITY * LENGTH * flow.flux("zmax"));
    }
}
