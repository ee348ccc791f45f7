package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Resistances and Windkessels at the end of the unit channel, whose own resistance is 12. */
class OutletsTest {
    private static final PolyMesh MESH = Meshes.cvt(12);

    private static StokesProblem.Builder open() {
        return Flows.channel(MESH).clearCondition("xmax");
    }

    @ParameterizedTest
    @CsvSource({
        "direct, 0, 0",
        "direct, 1e9, 0",
        "bddc, 36, 0",
        "multigrid, 36, 0",
        "direct, 36, 5000",
        "multigrid, 0, 100",
        "direct, 1e5, 100"
    })
    void aResistanceAddsToTheChannelsUnderGravityAndAnAtmosphere(String solver, double resistance, double density) {
        StokesProblem.Builder channel = open().clearCondition("xmin")
                .force(Vector3.of(0, 0, -100))
                .pressure("xmin", (x, y, z) -> 1001 - 100 * (z - 0.5))
                .resistance("xmax", resistance, 1000);

        StokesSolution flow =
                Solves.named(Flows.QUIET, solver).solve((density > 0 ? channel.density(density) : channel).build());

        assertThat(flow.flux("xmax")).isCloseTo(1 / (12 + resistance), withinPercentage(1e-2));
        assertThat(flow.force("xmax").x()).isCloseTo(1000 + resistance / (12 + resistance), within(1e-5));
    }

    @Test
    void twoBranchesSplitAFlowAsTheCircuitDoesOnRanks() throws Exception {
        MeshBuilder builder = Shapes.add(PolyMesh.builder(), Meshes.cube(2), point -> point, "a");
        PolyMesh mesh = Shapes.add(builder, Meshes.cube(2), point -> point.plus(Vector3.of(0, 2, 0)), "b")
                .build()
                .withBoundaryGroup("inlet", (centroid, normal) -> normal.x() < -0.9);
        StokesProblem.Builder both = StokesProblem.on(mesh)
                .flowRate("inlet", 1)
                .resistance("axmax", 8)
                .windkessel("bxmax", 8, 5, 40);
        List.of("a", "b")
                .forEach(branch -> both.noSlip(branch + "ymin")
                        .noSlip(branch + "ymax")
                        .slip(branch + "zmin")
                        .slip(branch + "zmax"));

        assertThat(ThreadRanks.run(
                        2,
                        Flows.QUIET.withSubdomains(4),
                        (solver, rank) -> solver.solve(both.density(30).build()).flux("axmax")))
                .allSatisfy(flux -> assertThat(flux).isCloseTo(0.75, within(1e-6)));
    }

    /** A flow of 1 fills it until t = 1, and then stops. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWindkesselDecaysAtItsOwnTimeConstant(boolean convection) {
        List<Double> pressures = new ArrayList<>();

        Flows.DIRECT.solve(
                t -> {
                    StokesProblem.Builder channel = open().clearCondition("xmin")
                            .flowRate("xmin", t < 1 ? Math.pow(Math.sin(Math.PI * t), 2) : 0)
                            .windkessel("xmax", 7, 0.004, 200)
                            .density(0.01);
                    return (convection ? channel : channel.withoutConvection()).build();
                },
                TimeSteps.until(3, 0.02).withListener((time, flow) -> pressures.add(flow.meanPressure("xmax"))));

        // The integral of exp((t - 2) / 0.8) sin(pi t)^2 / C over the pulse.
        double atTwo = 0.4 * (Math.exp(-1 / 0.8) - Math.exp(-2 / 0.8)) / (1 + Math.pow(1.6 * Math.PI, -2)) / 0.004;
        assertThat(pressures.get(99)).isCloseTo(atTwo, withinPercentage(0.5));
        assertThat(1 / Math.log(pressures.get(99) / pressures.get(149))).isCloseTo(0.8, withinPercentage(0.5));
    }

    @Test
    void aThinningFluidLosesWhatTheResistanceTakes() {
        StokesProblem.Builder slit = Slits.driven(Slits.half(4, 1), 1).rheology(Rheology.powerLaw(1, 0.5));
        StokesSolution plain = Flows.DIRECT.solve(slit.build());

        StokesSolution flow = Flows.DIRECT.solve(slit.clearCondition("outlet")
                .resistance("outlet", 3 / plain.flux("outlet"), -3)
                .build());

        Solves.assertAgree(flow, plain, 1e-6);
    }

    @Test
    void aPreparedSolverTakesAnotherResistanceAndGivesABar() {
        Goal goal = Goal.flux("xmax");
        PreparedSolver prepared =
                Flows.QUIET.withGoals(goal).prepare(open().resistance("xmax", 1).build());

        Estimate flux = prepared.solve(open().resistance("xmax", 8).build()).estimate(goal);

        assertThat(flux.value()).isCloseTo(0.05, within(1e-9));
        assertThat(flux.bar().orElseThrow()).isLessThan(1e-6);
    }

    @Test
    void aNegativeResistanceIsRefusedByName() {
        assertThatThrownBy(() -> open().resistance("xmax", -1))
                .hasMessageContainingAll("resistance", "\"xmax\"", "negative");
        assertThatThrownBy(() -> open().windkessel("xmax", 1, -1, 1)).hasMessageContaining("capacitance");
    }
}
