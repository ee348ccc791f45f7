package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;
import static org.vemstokes.Flows.otherWarnings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Flows that are tiny beside something else in their problem: a pressure, a drag, an earlier flow, or the number 1. */
class HiddenFlowTest {
    private static final double ATMOSPHERE = 101_325;
    private static final PolyMesh CUBE = Meshes.cube(4);

    private static StokesProblem.Builder walls(PolyMesh mesh) {
        return StokesProblem.on(mesh).noSlip("ymin").noSlip("ymax").slip("zmin").slip("zmax");
    }

    private static StokesProblem.Builder channel(PolyMesh mesh, double level, double drop) {
        return walls(mesh).pressure("xmin", level + drop).pressure("xmax", level);
    }

    private static StokesSolver solver(SolverMethod method) {
        return method == SolverMethod.BDDC ? QUIET.withSubdomains(8) : QUIET.withMethod(method);
    }

    @Test
    void aPowerLawUnderTheAtmosphereHasTheSlitsFlux() {
        StokesSolution flow = DIRECT.solve(channel(CUBE, ATMOSPHERE, 0.01)
                .rheology(Rheology.powerLaw(1, 0.5))
                .build());
        assertThat(flow.flux("xmax")).isCloseTo(1e-4 / 32, withinPercentage(1));
        assertThat(otherWarnings(flow)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void aRunUnderTheAtmosphereReachesPoiseuillesFlux(SolverMethod method) {
        StokesSolution flow =
                solver(method).solve(channel(CUBE, ATMOSPHERE, 1e-4).build(), TimeSteps.until(2, 0.05));
        assertThat(flow.flux("xmax")).isCloseTo(1e-4 / 12, withinPercentage(1e-3));
        assertThat(otherWarnings(flow)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void gravityLeavesWaterInACavityItsInertia(SolverMethod method) {
        StokesProblem.Builder cavity = Flows.noSlipExcept(CUBE, "zmax")
                .velocity("zmax", Vector3.of(1e-4, 0, 0))
                .viscosity(1e-3)
                .density(1000);
        StokesSolution weightless = DIRECT.solve(cavity.build());
        StokesSolution heavy =
                solver(method).solve(cavity.force(Vector3.of(0, 0, -9810)).build());
        Vector3 probe = Vector3.of(0.4, 0.4, 0.6);
        assertClose(heavy.velocity(probe), weightless.velocity(probe), 1e-5 * 1e-4);
        assertThat(heavy.report().errorIndicator())
                .isCloseTo(weightless.report().errorIndicator(), withinPercentage(0.01));
        assertThat(otherWarnings(heavy)).isEmpty();
    }

    @Test
    void anUprightInletWithAFlowRateBearsTheHydrostaticPressure() {
        StokesSolution flow = DIRECT.solve(walls(CUBE)
                .flowRate("xmin", 1e-3)
                .pressure("xmax", (x, y, z) -> ATMOSPHERE - 9810 * z)
                .force(Vector3.of(0, 0, -9810))
                .build());
        assertClose(flow.velocity(Vector3.of(0.1, 0.5, 0.1)), Vector3.of(1.5e-3, 0, 0), 1e-9);
        assertThat(flow.force("xmin").x()).isCloseTo(-(ATMOSPHERE - 9810 / 2.0 + 12e-3), within(1e-6));
    }

    @Test
    void andThatOfALayeredFluid() {
        StokesSolution flow = DIRECT.solve(walls(CUBE)
                .flowRate("xmin", 1e-3)
                .pressure("xmax", (x, y, z) -> ATMOSPHERE - 9810 * z - 250 * Math.min(z - 0.5, 0))
                .force((x, y, z) -> Vector3.of(0, 0, z < 0.5 ? -10_060 : -9810))
                .build());
        assertClose(flow.velocity(Vector3.of(0.1, 0.5, 0.45)), Vector3.of(1.5e-3, 0, 0), 1e-9);
    }

    /** The force turns about the channel's axis, so nothing may break the symmetry under half a turn. */
    @Test
    void aForceThatIsNoGradientFavoursNoSideOfAnInlet() {
        StokesSolution flow = DIRECT.solve(walls(CUBE)
                .flowRate("xmin", 1e-3)
                .pressure("xmax", 0)
                .force((x, y, z) -> Vector3.of(0, 0.5 - z, 3 * (y - 0.5)))
                .build());
        Vector3 one = Flows.atVertex(flow, Vector3.of(0, 0.25, 0.25));
        assertClose(Flows.atVertex(flow, Vector3.of(0, 0.75, 0.75)), one, 1e-8 * one.norm());
    }

    @Test
    void waterThatSeepsIntoAPlugIsNotTakenForStill() {
        StokesSolution flow = DIRECT.solve(Flows.slipExcept(CUBE, "xmin", "xmax")
                .viscosity(1e-3)
                .permeability((x, y, z) -> x < 0.75 ? Double.POSITIVE_INFINITY : 1e-15)
                .pressure("xmin", (x, y, z) -> ATMOSPHERE + 10 - 9810 * z)
                .pressure("xmax", (x, y, z) -> ATMOSPHERE - 9810 * z)
                .force(Vector3.of(0, 0, -9810))
                .build());
        assertThat(flow.flux("xmax")).isCloseTo(4e-11, withinPercentage(1e-3));
        assertThat(otherWarnings(flow)).anyMatch(warning -> warning.startsWith("Rounding"));
    }

    @Test
    void gravityDoesNotHideALoadThatSpinsAFreeBody() {
        StokesProblem ball = Flows.slipExcept(Shapes.shell(4, 1))
                .force((x, y, z) -> Vector3.of(-y, x, -9810))
                .build();
        assertThatThrownBy(() -> DIRECT.solve(ball)).hasMessageContaining("the load drives it");
    }

    /** Six digits warp the faces of a turned mesh by 1e-6 of their size, which is a hundred times the drive's share of the load. */
    @Test
    void gravityMovesNothingInAMeshWithRoundedCoordinates() {
        MathContext six = new MathContext(6);
        DoubleUnaryOperator round = value -> new BigDecimal(value).round(six).doubleValue();
        PolyMesh turned = Shapes.mapped(CUBE, at -> {
            double x = Math.cos(0.4) * at.x() - Math.sin(0.4) * at.y();
            double y = Math.sin(0.4) * at.x() + Math.cos(0.4) * at.y();
            return Vector3.of(
                    round.applyAsDouble(x),
                    round.applyAsDouble(Math.cos(0.7) * y - Math.sin(0.7) * at.z()),
                    round.applyAsDouble(Math.sin(0.7) * y + Math.cos(0.7) * at.z()));
        });
        assertThat(turned.faceCount()).isEqualTo(CUBE.faceCount());
        BiFunction<ScalarField, VectorField, StokesSolution> under =
                (pressure, force) -> DIRECT.solve(Flows.noSlipExcept(turned, "xmin", "xmax")
                        .pressure("xmin", (x, y, z) -> 1 + pressure.at(x, y, z))
                        .pressure("xmax", pressure)
                        .force(force)
                        .build());
        StokesSolution heavy = under.apply((x, y, z) -> -1e8 * z, (x, y, z) -> Vector3.of(0, 0, -1e8));
        assertThat(heavy.flux("xmax"))
                .isCloseTo(
                        under.apply((x, y, z) -> 0, (x, y, z) -> Vector3.ZERO).flux("xmax"), withinPercentage(1e-3));
        assertThat(otherWarnings(heavy)).isEmpty();
        assertThat(otherWarnings(under.apply(
                        (x, y, z) -> 1e5 * x * y,
                        (x, y, z) -> Vector3.of(y, x, 0).times(1e5))))
                .anyMatch(warning -> warning.contains("rounded coordinates"));
    }

    /** The flow before a plug tends to a limit as the plug tightens, and differs from it by about K over a cell's area. */
    @ParameterizedTest
    @CsvSource({"DIRECT, 1e-10", "BDDC, 1e-10", "DIRECT, 1e-12"})
    void aTightPlugLeavesTheFreeFluidItsInertia(SolverMethod method, double permeability) {
        DoubleFunction<StokesProblem> plugged = tightness -> walls(CUBE)
                .flowRate("xmin", 1)
                .pressure("xmax", 0)
                .permeability((x, y, z) -> x < 0.75 ? Double.POSITIVE_INFINITY : tightness)
                .density(50)
                .build();
        Vector3 probe = Vector3.of(0.3, 0.51, 0.4);
        assertClose(
                solver(method).solve(plugged.apply(permeability)).velocity(probe),
                DIRECT.solve(plugged.apply(1e-7)).velocity(probe),
                1e-3);
    }

    @ParameterizedTest
    @CsvSource({"BDDC, 1e-200", "BDDC, 1e200", "BLOCK_SCHUR, 1e-200", "DIRECT, 1e-290"})
    void aLoadOfAnySizeGivesTheScaledFlow(SolverMethod method, double load) {
        DoubleFunction<StokesProblem> duct = drop -> Flows.noSlipExcept(CUBE, "xmin", "xmax")
                .pressure("xmin", drop)
                .pressure("xmax", 0)
                .build();
        StokesSolution plain = DIRECT.solve(duct.apply(1));
        StokesSolution scaled = solver(method).solve(duct.apply(load));
        assertThat(scaled.flux("xmax") / load).isCloseTo(plain.flux("xmax"), withinPercentage(1e-4));
        assertThat(scaled.report().errorIndicator()).isCloseTo(plain.report().errorIndicator(), withinPercentage(0.01));
    }

    @Test
    void aFluidThatIsNewtonianWhenSlowIsSoAtAnySlowness() {
        StokesSolution flow = DIRECT.solve(channel(CUBE, 0, 1e-150)
                .rheology(Rheology.carreau(2, 0.1, 10, 0.4))
                .build());
        assertThat(flow.flux("xmax")).isCloseTo(1e-150 / 24, withinPercentage(1e-4));
        assertThat(otherWarnings(flow)).isEmpty();
    }

    @Test
    void aPowerLawBeyondTheRangeOfDoublesWarns() {
        assertThat(otherWarnings(DIRECT.solve(channel(CUBE, 0, 1e-70)
                        .rheology(Rheology.powerLaw(1, 0.5))
                        .build())))
                .anyMatch(warning -> warning.contains("no digit"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-10})
    void aDropInTheAtmospheresLastDigitsWarns(double drop) {
        assertThat(otherWarnings(DIRECT.solve(channel(CUBE, ATMOSPHERE, drop).build())))
                .singleElement()
                .asString()
                .contains("Rounding leaves", "leave it out");
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void stillWaterIsNotWarnedOf(SolverMethod method) {
        StokesProblem.Builder tank = Flows.noSlipExcept(Meshes.cvt(20), "zmax")
                .pressure("zmax", ATMOSPHERE)
                .viscosity(1e-3)
                .density(1000)
                .force(Vector3.of(0, 0, -9810));
        assertThat(solver(method).solve(tank.build()).report().warnings()).isEmpty();
        assertThat(solver(method)
                        .solve(tank.build(), TimeSteps.until(1, 0.1))
                        .report()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, 0", "0.2, 0, 0", "0.5, 0, 101325", "1, 0.2, 0", "1, 0.2, 101325"})
    @Tag("slow")
    void aFluidThatStopsStaysStopped(double index, double yield, double level) {
        PolyMesh mesh = Meshes.cube(2);
        Rheology law = yield > 0 ? Rheology.bingham(1, yield, 1000) : Rheology.powerLaw(1, index);
        List<Double> fluxes = new ArrayList<>();
        StokesSolution last = DIRECT.solve(
                time -> channel(mesh, level, time < 0.5 ? 1 : 0).rheology(law).build(),
                TimeSteps.until(3, 0.05).withListener((time, flow) -> fluxes.add(flow.flux("xmax"))));
        assertThat(fluxes.get(8)).isGreaterThan(1e-3);
        assertThat(fluxes.subList(40, 60)).allSatisfy(flux -> assertThat(flux).isCloseTo(0, within(1e-12)));
        assertThat(otherWarnings(last)).isEmpty();
    }

    @Test
    void aFluidThatHasStoppedStartsAsBefore() {
        PolyMesh mesh = Meshes.cube(2);
        List<Double> fluxes = new ArrayList<>();
        DIRECT.solve(
                time -> channel(mesh, 0, Math.abs(time - 2.01) > 1 ? 1 : 0)
                        .rheology(Rheology.powerLaw(1, 0.3))
                        .build(),
                TimeSteps.until(4, 0.1).withListener((time, flow) -> fluxes.add(flow.flux("xmax"))));
        assertThat(fluxes.get(39)).isCloseTo(fluxes.get(9), withinPercentage(0.1));
    }

    /** The waves pass through zero at the end of the run, at the end of its first step, and within that step. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.25 * 2 / 3})
    void flowRatesMayPassThroughZeroTogether(double delay) {
        PolyMesh mesh = Meshes.cube(2);
        StokesSolution flow = DIRECT.solve(
                time -> walls(mesh)
                        .flowRate("xmin", Math.sin(Math.PI * (time - delay)))
                        .flowRate("xmax", -Math.sin(Math.PI * (1 - (time - delay))))
                        .build(),
                TimeSteps.until(1, 0.25));
        assertThat(flow.flux("xmax")).isCloseTo(Math.sin(Math.PI * (1 - delay)), within(1e-12));
        assertThat(otherWarnings(flow)).isEmpty();
    }

    @Test
    void aTrueImbalanceIsStillRefused() {
        PolyMesh mesh = Meshes.cube(2);
        assertThatThrownBy(() -> DIRECT.solve(
                        time -> walls(mesh)
                                .flowRate("xmin", Math.sin(Math.PI * time) + 1e-8)
                                .flowRate("xmax", -Math.sin(Math.PI * time))
                                .build(),
                        TimeSteps.until(1, 0.25)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("net flux");
    }

    /** The matrices of such cells round to about 1e-6 of the flow, and do so anew in each of Newton's steps. */
    @Test
    void aPowerLawInThinPeriodicCellsHasTheSlitsFlux() {
        double width = 1e-3;
        PolyMesh column = Shapes.mapped(Slits.half(6, 1), at -> Vector3.of(width * at.x(), at.y(), width * at.z()))
                .withBoundaryGroup("middle", (centroid, normal) -> normal.y() < -0.5)
                .withBoundaryGroup("front", (centroid, normal) -> normal.z() < -0.5)
                .withBoundaryGroup("back", (centroid, normal) -> normal.z() > 0.5);
        StokesSolution flow = DIRECT.solve(StokesProblem.on(column)
                .periodic("inlet", "outlet")
                .periodic("front", "back")
                .noSlip("wall")
                .noSlip("middle")
                .force(Vector3.of(1, 0, 0))
                .rheology(Rheology.powerLaw(1, 0.5))
                .build());
        assertThat(flow.flux("outlet") / width).isCloseTo(1.0 / 32, withinPercentage(0.5));
        assertThat(flow.report().divergence()).isLessThan(1e-12);
    }
}
