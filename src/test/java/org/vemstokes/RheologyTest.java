package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Viscosities that vary inside cells, with position or with shear. */
class RheologyTest {
    static Stream<Arguments> slits() {
        return Stream.of(
                Arguments.of("n = 0.3", Rheology.powerLaw(1, 0.3), 1, 15),
                Arguments.of("n = 0.5", Rheology.powerLaw(1, 0.5), 1, 15),
                Arguments.of("n = 1.5", Rheology.powerLaw(1, 1.5), 1, 15),
                Arguments.of("n = 0.3, fast", Rheology.powerLaw(1, 0.3), 1e3, 15),
                Arguments.of("ice", Rheology.powerLaw(1e8, 1.0 / 3), 1e5, 15),
                Arguments.of("blood", Rheology.carreau(0.056, 0.00345, 3.313, 0.3568), 0.1, 15),
                Arguments.of("Bingham", Rheology.bingham(1, 0.25, 100), 1, 30));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("slits")
    void aSlitHasTheFluxOfItsLaw(String name, Rheology law, double gradient, int mostIterations) {
        StokesSolution flow = Flows.DIRECT.solve(
                Slits.driven(Slits.half(8, 1), gradient).rheology(law).build());
        double flux = Slits.flux(law, gradient);
        assertThat(flow.flux("outlet")).as(name).isCloseTo(flux, withinPercentage(1));
        assertThat(flow.report().nonlinearIterations()).isBetween(1, mostIterations);
        assertThat(flow.force("wall").x()).isCloseTo(gradient, withinPercentage(1));
        assertThat(flow.dissipation()).isCloseTo(gradient * flux, withinPercentage(1));
        assertThat(flow.stress(Vector3.of(0.5, 0.8, 0.5)).get(0, 1)).isCloseTo(-0.8 * gradient, withinPercentage(2));
    }

    @Test
    void theLawsGiveThePublishedFluxes() {
        assertThat(2 * Slits.flux(Rheology.bingham(1, 0.25, 100), 1)).isCloseTo(0.4228625, within(1e-6));
        assertThat(2 * Slits.flux(Rheology.powerLaw(2, 0.5), 1)).isCloseTo(0.5 * 0.25, within(1e-6));
    }

    @Test
    void smoothViscosityRestoresTheFullOrder() {
        FlowNorms coarse = burstedde(4);
        FlowNorms fine = burstedde(8);
        assertThat(Math.log(coarse.velocityL2() / fine.velocityL2()) / Math.log(2))
                .isGreaterThan(2.8);
        assertThat(Math.log(coarse.velocityH1() / fine.velocityH1()) / Math.log(2))
                .isGreaterThan(1.9);
        assertThat(Math.log(coarse.pressureL2() / fine.pressureL2()) / Math.log(2))
                .isGreaterThan(1.9);
    }

    private static FlowNorms burstedde(int cells) {
        StokesProblem problem =
                BenchmarkProblems.burstedde(Meshes.cube(cells), 4).withSmoothViscosity();
        return Solves.errors(Flows.QUIET.solve(problem)).absolute();
    }

    @ParameterizedTest
    @CsvSource({"cvt:10, 2", "cube:2, 3"})
    void aLinearViscosityUnderSimpleShearIsExact(String name, int degree) {
        PolyMesh mesh = Solves.mesh(name);
        StokesProblem.Builder builder =
                StokesProblem.on(mesh).viscosity((x, y, z) -> 1 + 5 * y).force(Vector3.of(-5, 0, 0));
        mesh.boundaryGroups().forEach(group -> builder.velocity(group, (x, y, z) -> Vector3.of(y, 0, 0)));
        StokesSolution flow =
                Flows.DIRECT.withDegree(degree).solve(builder.build().withSmoothViscosity());
        Flows.assertClose(flow.velocity(Vector3.of(0.4, 0.3, 0.6)), Vector3.of(0.3, 0, 0), 1e-10);
        assertThat(flow.dissipation()).isCloseTo(3.5, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Faces.class)
    void couetteFlowFollowsThePowerLaw(Faces faces) {
        // The inner cylinder turns at unit rate, so the angular speed falls as r^(-2/n) - 2^(-2/n).
        StokesProblem problem = StokesProblem.on(Shapes.annulus(48, 4, 0.2))
                .rheology(Rheology.powerLaw(1, 0.5))
                .velocity("inner", (x, y, z) -> Vector3.of(-y, x, 0))
                .noSlip("outer")
                .slip("ends")
                .build();
        StokesSolution flow = Flows.DIRECT.withFaces(faces).solve(problem);
        double stress = Math.sqrt(4 / (1 - 1.0 / 16));
        assertThat(flow.torque("inner", Vector3.ZERO).z()).isCloseTo(-2 * Math.PI * 0.2 * stress, withinPercentage(1));
        assertThat(flow.report().nonlinearIterations()).isLessThanOrEqualTo(15);
    }

    @Test
    void aHighContrastInsideDentedCellsStaysPositive() {
        // Moving the middle vertex dents one cell and warps the faces around it.
        PolyMesh mesh = Shapes.mapped(
                Meshes.cube(2),
                v -> v.minus(Vector3.of(0.5, 0.5, 0.5)).norm() < 0.1 ? Vector3.of(0.25, 0.25, 0.25) : v);
        StokesProblem.Builder builder = StokesProblem.on(mesh)
                .viscosity((x, y, z) -> Math.exp(20 * x * y))
                .permeability(1e30);
        VectorField turning = (x, y, z) -> Vector3.of(-y, x, 1);
        mesh.boundaryGroups().forEach(group -> builder.velocity(group, turning));
        StokesSolution flow = Flows.DIRECT.solve(builder.build().withSmoothViscosity());
        Flows.assertClose(flow.velocity(Vector3.of(0.2, 0.3, 0.1)), turning.at(0.2, 0.3, 0.1), 1e-6);
    }

    @Test
    void subdomainsAndRanksAgreeWithTheDirectSolver() throws Exception {
        StokesProblem problem = BenchmarkProblems.cavity(Meshes.cube(3))
                .rheology(Rheology.carreau(1, 0.01, 2, 0.4))
                .density(10)
                .build();
        StokesSolution direct = Flows.DIRECT.solve(problem);
        assertThat(ThreadRanks.run(2, Flows.QUIET.withSubdomains(3), (solver, rank) -> solver.solve(problem)))
                .allSatisfy(flow -> Solves.assertAgree(flow, direct, 1e-6));
    }

    @Test
    void aSolutionNearbySavesIterations() {
        StokesProblem.Builder slit = Slits.driven(Slits.half(4, 1), 10).rheology(Rheology.powerLaw(1, 0.4));
        PreparedSolver prepared = Flows.DIRECT.withDegree(3).prepare(slit.build());
        StokesSolution first = prepared.solve(slit.build());
        StokesSolution second = prepared.solve(slit.force(Vector3.of(1, 0, 0)).build(), first);
        assertThat(second.flux("outlet") / first.flux("outlet")).isCloseTo(Math.pow(1.1, 2.5), within(1e-5));
        assertThat(second.report().nonlinearIterations())
                .isLessThan(first.report().nonlinearIterations());
    }

    @Test
    void theIndicatorAllowsForTheSensitivityOfAThinningFluid() {
        StokesSolution flow = Flows.DIRECT.solve(Flows.channel(Meshes.cvt(20))
                .rheology(Rheology.powerLaw(1, 0.2))
                .build());
        assertThat(flow.flux("xmax")).isLessThan(0.95 * 0.4 / 1.4 * Math.pow(0.5, 7));
        assertThat(flow.report().warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("too coarse"))
                .anyMatch(text -> text.contains("viscosity varies"));
    }

    @Test
    void aFluidAtRestStaysThere() {
        StokesProblem.Builder box = Flows.noSlipExcept(Meshes.cube(2)).rheology(Rheology.powerLaw(1, 0.3));
        assertThat(Flows.topSpeed(Flows.DIRECT.solve(box.build()))).isZero();
        assertThat(Flows.topSpeed(
                        Flows.DIRECT.solve(box.force(Vector3.of(0, 0, -10)).build())))
                .isLessThan(1e-12);
    }

    @Test
    void aStressThatCannotBearTheLoadGivesNoResult() {
        StokesProblem problem = Slits.driven(Slits.half(2, 1), 2)
                .rheology((rate, x, y, z) -> 1 / (1 + rate))
                .build();
        assertThatThrownBy(() -> Flows.DIRECT.solve(problem))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContainingAll("stalled", "stress rises");
    }

    @Test
    void aHerschelBulkleyFluidCarriesItsFlux() {
        Rheology law = Rheology.herschelBulkley(1, 0.6, 0.25, 100);

        assertThat(law.viscosity(4, 0, 0, 0)).isCloseTo((Math.pow(4, 0.6) + 0.25) / 4, withinPercentage(1e-10));
        assertThat(Flows.DIRECT
                        .solve(Slits.driven(Slits.half(12, 1), 1).rheology(law).build())
                        .flux("outlet"))
                .isCloseTo(Slits.flux(law, 1), withinPercentage(0.5));
    }

    /** The wall's stress is the gradient, so a power law slides at the slip length times {@code G^(1/n)}. */
    @ParameterizedTest
    @CsvSource({"0.3333, 0.5", "0.3333, 100", "1.5, 0.1"})
    void aPowerLawSlidesAtItsWallsShearRate(double index, double length) {
        Rheology law = Rheology.powerLaw(1, index);

        StokesSolution flow = Flows.DIRECT.solve(Slits.driven(Slits.half(8, 1), 2)
                .clearCondition("wall")
                .partialSlip("wall", length)
                .rheology(law)
                .build());

        assertThat(flow.flux("outlet"))
                .isCloseTo(Slits.flux(law, 2) + length * Math.pow(2, 1 / index), withinPercentage(0.1));
        Flows.assertClose(Slits.totalForce(flow), Vector3.ZERO, 1e-6);
    }
}
