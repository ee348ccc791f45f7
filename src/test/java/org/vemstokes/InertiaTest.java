package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Steady flow with inertia. */
class InertiaTest {
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"cube:4, cube:8", "cvt:64, cvt:512"})
    void kovasznaysFlowConvergesAtTheElementsOrder(String coarseMesh, String fineMesh) {
        FlowNorms coarse = kovasznay(Solves.mesh(coarseMesh));
        FlowNorms fine = kovasznay(Solves.mesh(fineMesh));
        assertThat(Math.log(coarse.velocityL2() / fine.velocityL2()) / Math.log(2))
                .isGreaterThan(2.7);
        assertThat(Math.log(coarse.velocityH1() / fine.velocityH1()) / Math.log(2))
                .isGreaterThan(1.8);
        assertThat(Math.log(coarse.pressureL2() / fine.pressureL2()) / Math.log(2))
                .isGreaterThan(1.8);
    }

    private static FlowNorms kovasznay(PolyMesh mesh) {
        return Solves.errors(Flows.QUIET.solve(BenchmarkProblems.kovasznay(mesh, 40)))
                .absolute();
    }

    /** The flow (y^2, x, 0) is in every space, and its convection (2 x y, y^2, 0) is no gradient. */
    @ParameterizedTest
    @CsvSource({"cvt:10, 2, FULL", "cube:2, 3, FULL", "cube:2, 3, SERENDIPITY"})
    void aPolynomialFlowIsExactWithItsForces(String name, int degree, Faces faces) {
        double density = 20;
        PolyMesh mesh = Solves.mesh(name);
        VectorField velocity = (x, y, z) -> Vector3.of(y * y, x, 0);
        StokesProblem.Builder builder = StokesProblem.on(mesh)
                .density(density)
                .permeability(0.5)
                .force((x, y, z) -> Vector3.of(density * 2 * x * y - 2, density * y * y, 0)
                        .plus(velocity.at(x, y, z).times(2)));
        mesh.boundaryGroups().forEach(group -> builder.velocity(group, velocity));
        StokesSolution flow = Flows.DIRECT
                .withFaces(faces)
                .withDegree(degree)
                .withTolerance(1e-12)
                .solve(builder.build());
        Vector3 point = Vector3.of(0.3, 0.6, 0.2);
        Flows.assertClose(flow.velocity(point), velocity.at(0.3, 0.6, 0.2), 1e-9);
        assertThat(flow.pressure(point)).isCloseTo(0, within(1e-8));
        Flows.assertClose(flow.force("ymax"), Vector3.of(-3, 0, 0), 1e-8);
        assertThat(flow.report().nonlinearIterations()).isBetween(1, 6);
    }

    @Test
    void aPreparedSolverServesEveryDensity() {
        StokesProblem.Builder cavity = BenchmarkProblems.cavity(Meshes.cube(3));
        PreparedSolver prepared =
                Flows.QUIET.withSubdomains(3).prepare(cavity.density(1).build());
        StokesSolution slow = prepared.solve(cavity.density(20).build());
        StokesProblem faster = cavity.density(40).build();
        StokesSolution flow = prepared.solve(faster, slow);
        Solves.assertAgree(flow, Flows.DIRECT.solve(faster), 1e-6);
        assertThat(flow.report().divergence()).isLessThan(1e-10);
    }

    @Test
    void aFlowOutOfReachGivesAdviceAndNoResult() {
        StokesProblem problem =
                BenchmarkProblems.cavity(Meshes.cube(2)).density(1e7).build();
        assertThatThrownBy(() -> Flows.DIRECT.withMaxIterations(20).solve(problem))
                .isInstanceOfSatisfying(
                        NotConvergedException.class,
                        e -> assertThat(e.report().converged()).isFalse())
                .hasMessageContainingAll("stalled", "Reynolds");
    }

    @Test
    void aNonlinearProblemHasNoLinearSystem() {
        StokesProblem problem = BenchmarkProblems.kovasznay(Meshes.cube(1), 1);
        assertThatThrownBy(() -> Flows.DIRECT.assemble(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("density");
    }

    /** The pressure alone hardly says with what profile the fluid enters at this Reynolds number of 1,000. */
    @ParameterizedTest
    @CsvSource({"cvt:30, true", "cvt:30, false", "cube:3, false"})
    @Tag("slow")
    void poiseuillesFlowIsExactThroughOpenEnds(String name, boolean byRate) {
        StokesProblem.Builder channel = Flows.channel(Solves.mesh(name)).density(12_000);
        if (byRate) {
            channel.clearCondition("xmin").flowRate("xmin", 1.0 / 12);
        }

        StokesSolution flow = Flows.DIRECT.solve(
                channel.build(),
                TimeSteps.until(40_000, 1000).withInitial((x, y, z) -> Vector3.of(0.4 * y * (1 - y), 0, 0)));

        assertThat(flow.flux("xmax")).isCloseTo(1.0 / 12, within(1e-6));
        assertThat(flow.meanPressure("xmin")).isCloseTo(1, within(1e-4));
        assertThat(Flows.DIRECT.solve(channel.build()).flux("xmax")).isCloseTo(1.0 / 12, within(1e-8));
    }

    /** A vessel of 4 mm with blood at a Reynolds number of 300, in SI units and upright. */
    @Test
    void aFastFlowInARoundPipeHasPoiseuillesDrop() {
        PolyMesh pipe = MappedMeshes.pipe(CellShape.HEXAHEDRON, true, 8, 0.5, 1).scaled(4e-3);
        double rate = 300 * 3.5e-3 / 1060 * Math.PI * 1e-3;

        StokesSolution flow = Flows.DIRECT.solve(Flows.noSlipExcept(pipe, "inlet", "outlet")
                .viscosity(3.5e-3)
                .density(1060)
                .force(Vector3.of(0, 0, -1060 * 9.81))
                .flowRate("inlet", rate)
                .pressure("outlet", 101_325)
                .build());

        assertThat(flow.meanPressure("inlet") - 101_325 - 1060 * 9.81 * 4e-3)
                .isCloseTo(8 * 3.5e-3 * 4e-3 * rate / (Math.PI * Math.pow(2e-3, 4)), withinPercentage(1));
    }

    /** The eddy has sunk towards the floor, where creeping flow returns at under 0.1. */
    @Test
    @Tag("slow")
    void theCavityConvergesAtAReynoldsNumberOfAThousand() {
        StokesSolution flow = Flows.QUIET.solve(
                BenchmarkProblems.cavity(Meshes.cube(8)).density(1000).build());

        assertThat(flow.velocity(Vector3.of(0.5, 0.5, 0.124)).x()).isBetween(-0.35, -0.1);
    }

    /** Newton's method alone does not get there from the creeping flow. */
    @Test
    @Tag("slow")
    void stepsInPseudoTimeReachAFastFlow() {
        StokesProblem cavity =
                BenchmarkProblems.cavity(Meshes.cube(4)).density(3000).build();

        StokesSolution flow = Flows.DIRECT.solve(cavity);

        // Convection makes neither momentum nor energy.
        Flows.assertClose(Slits.totalForce(flow), Vector3.ZERO, 1e-5);
        assertThat(Flows.topSpeed(flow)).isLessThan(1.2);
    }
}
