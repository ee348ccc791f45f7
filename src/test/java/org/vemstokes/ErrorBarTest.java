package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** A goal's bar covers its error without being much wider, or there is none. */
class ErrorBarTest {
    private static final Goal FLUX = Goal.flux("xmax");

    private static StokesProblem.Builder duct() {
        return KnownResults.duct(Meshes.cube(3)).pressure("xmin", 1).pressure("xmax", 0);
    }

    private static double barOverError(KnownResults.Case known) {
        Estimate estimate = StokesSolver.withDefaults()
                .withGoals(known.goal())
                .solve(known.problem())
                .estimate(known.goal());
        double ratio = estimate.bar().orElseThrow() / known.error(estimate);
        assertThat(ratio).as(known.name() + ", " + known.goal()).isGreaterThan(1);
        return ratio;
    }

    @Test
    void barsCoverTheErrorsOfSomeKnownResults() {
        List<KnownResults.Case> cases = KnownResults.all();
        IntStream.iterate(0, i -> i < cases.size(), i -> i + 11).forEach(i -> barOverError(cases.get(i)));
    }

    @Test
    @Tag("slow")
    void barsCoverTheErrorsOfAllKnownResultsAndMostAreClose() {
        double[] ratios = KnownResults.all().stream()
                .mapToDouble(ErrorBarTest::barOverError)
                .sorted()
                .toArray();

        assertThat(ratios).hasSizeGreaterThan(60);
        assertThat(ratios[ratios.length / 2]).isLessThan(5);
    }

    /** A coat that is a million times as stiff is a wall, whose facets no smoothing rounds. */
    @Test
    void facetsBetweenTwoFluidsCount() {
        PolyMesh mesh = MappedMeshes.coatedAnnulus(0.4, 1, 3, 4, 2).withWalls(Walls.SMOOTH);

        assertThat(barOverError(new KnownResults.Case(
                        "coat",
                        KnownResults.alongAnnulus(mesh).viscosity("coat", 1e6),
                        Goal.flux("zmax"),
                        KnownResults.annulusFlux(0.6, 1))))
                .isLessThan(5);
    }

    /** On a wall that stretches, the normal force is not the pressure. Here {@code u = (x, -y, 0)}, and the pressure is zero. */
    @Test
    void thePressureOnAStretchingWallHasNoViscousPart() {
        Goal goal = Goal.pressure("ymin");
        StokesProblem problem = StokesProblem.on(Meshes.cube(2).withBoundaryGroup("all", (centroid, normal) -> true))
                .velocity("all", (x, y, z) -> Vector3.of(x, -y, 0))
                .build();

        assertThat(Solves.DIRECT
                        .withGoals(goal)
                        .solve(problem)
                        .estimate(goal)
                        .bar()
                        .orElseThrow())
                .isLessThan(1e-4);
    }

    @Test
    void buoyancyOnCurvedWallsIsCovered() {
        StokesProblem still = StokesProblem.on(MappedMeshes.shell(true, 8, 2))
                .noSlip("inner")
                .noSlip("outer")
                .force(Vector3.of(0, 0, -9810))
                .build();

        barOverError(
                new KnownResults.Case("Archimedes", still, Goal.force("inner"), Vector3.of(0, 0, 9810 * Math.PI / 6)));
    }

    /** A duct of 100 micrometres, in water under gravity and an atmosphere. */
    @Test
    void theRelativeBarIsTheSameInAnyUnits() {
        double side = 1e-4;
        StokesProblem problem = KnownResults.duct(
                        MappedMeshes.block(CellShape.HEXAHEDRON, false, p -> p.times(side), 3, 3, 3))
                .viscosity(1e-3)
                .force(Vector3.of(0, 0, -9810))
                .pressure("xmin", (x, y, z) -> 101326 - 9810 * z)
                .pressure("xmax", (x, y, z) -> 101325 - 9810 * z)
                .build();
        Estimate plain = Solves.DIRECT.withGoals(FLUX).solve(duct().build()).estimate(FLUX);
        Estimate scaled = Solves.DIRECT.withGoals(FLUX).solve(problem).estimate(FLUX);

        assertThat(scaled.bar().orElseThrow() / scaled.value())
                .isCloseTo(plain.bar().orElseThrow() / plain.value(), withinPercentage(1));
    }

    @Test
    void everySolverAndSeveralRanksGiveTheSameBar() throws Exception {
        Goal force = Goal.force("ymin");
        double expected = Solves.DIRECT
                .withGoals(force)
                .solve(duct().build())
                .estimate(force)
                .bar()
                .orElseThrow();
        StokesSolver solver = StokesSolver.withDefaults().withGoals(force);
        List<StokesSolution> flows =
                new ArrayList<>(ThreadRanks.run(2, solver.withSubdomains(4), (own, rank) -> own.solve(duct().build())));
        StokesProblem problem = duct().build();
        Solves.solverNames()
                .forEach(name ->
                        flows.add(Solves.named(solver, name).prepare(problem).solve(problem)));

        assertThat(flows)
                .allSatisfy(flow -> assertThat(flow.estimate(force).bar().orElseThrow())
                        .isCloseTo(expected, withinPercentage(0.1)));
    }

    @Test
    void whereNoBarCanBeTrustedThereIsNoneAndAWarningSaysWhy() {
        StokesSolver solver = StokesSolver.withDefaults().withGoals(FLUX);
        Map<String, StokesSolution> flows = Map.of(
                "a rheology",
                        solver.solve(duct().rheology(Rheology.powerLaw(1, 0.8)).build()),
                "inertia", solver.solve(duct().density(1).build()),
                "time steps", solver.solve(duct().build(), TimeSteps.until(0.2, 0.1)));

        flows.forEach((reason, flow) -> {
            assertThat(flow.estimate(FLUX).value()).isEqualTo(flow.flux("xmax"));
            assertThat(flow.estimate(FLUX).bar()).isEmpty();
            assertThat(flow.report().warnings())
                    .anyMatch(warning -> warning.contains("no error bar") && warning.contains(reason));
        });
    }

    @Test
    void unknownGroupsAndGoalsAreRefusedByName() {
        assertThatThrownBy(() -> Solves.DIRECT.withGoals(Goal.force("lid")).solve(duct().build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("lid");
        assertThatThrownBy(() -> Solves.DIRECT.solve(duct().build()).estimate(FLUX))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("withGoals");
    }
}
