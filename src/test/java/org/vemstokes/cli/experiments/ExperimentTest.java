package org.vemstokes.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vemstokes.Meshes;
import org.vemstokes.ProgressListener;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/** The plans, and real solves of tiny ones. */
class ExperimentTest {
    private static final Bench BENCH = new SolverBench(new ProgressListener() {});

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRETCHED")
    void aFullPlanCoversThePapersTable(Experiment experiment) {
        List<Trial> printed = new ArrayList<>();
        Csv.read(PaperFigures.locate(), line -> {
            if (line.text("experiment").equals(EnumNames.of(experiment))) {
                printed.add(Trial.read(line, 1));
            }
        });
        assertThat(experiment.plan(true, 1).trials()).containsExactlyInAnyOrderElementsOf(printed);
    }

    @Test
    void fullRowsRunFromCheapToDear() {
        assertThat(Experiment.STRONG_SCALING.plan(true, 1).trials())
                .filteredOn(trial -> trial.mesh().family() == Family.CUBE && trial.solver() == Solver.ADAPTIVE_2)
                .extracting(Trial::subdomains)
                .containsExactly(256, 128, 64, 32, 16, 8, 4);
    }

    @Test
    void anExperimentPrefersItsOwnTableWhereTwoDisagree() {
        Trial trial = Trial.trig(MeshName.parse("cube:24"), 2, Solver.VERTICES, 32, 2);
        assertThat(new PaperFigures(Experiment.STRONG_SCALING)
                        .of(trial)
                        .orElseThrow()
                        .get(Quantity.ITERATIONS))
                .contains(55.0);
        assertThat(new PaperFigures(Experiment.MESH_SIZE)
                        .of(trial)
                        .orElseThrow()
                        .get(Quantity.ITERATIONS))
                .contains(54.0);
    }

    @Test
    void thirtyTwoSubdomainsAreFourByFourByTwoBoxes() {
        PolyMesh mesh = Meshes.cube(4);
        Partition ours = Family.CUBE.partition(mesh, 32);
        Partition boxes = Partition.boxes(mesh, 4, 4, 2);
        assertThat(IntStream.range(0, 64)).allMatch(cell -> ours.subdomainOf(cell) == boxes.subdomainOf(cell));
    }

    @Test
    void theVertexSpaceMatchesAnIndependentImplementation() {
        Outcome outcome = BENCH.solve(Trial.trig(MeshName.parse("cube:8"), 2, Solver.VERTICES, 32, 2));
        assertThat(outcome.get(Quantity.UNKNOWNS)).contains(16_787.0);
        assertThat(outcome.get(Quantity.PRIMAL)).contains(109.0);
        assertThat(outcome.get(Quantity.CONDITION).orElseThrow()).isBetween(0.9 * 23.3, 1.1 * 23.3);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRETCHED")
    @Tag("slow")
    void aTinyPlanSolvesAndDrawsEverything(Experiment experiment) throws Exception {
        Plans plans = new Plans(2);
        List<MeshName> meshes = Experiment.meshes("cube:2 octa:1 cvt:8");
        Plan plan =
                switch (experiment) {
                    case STRONG_SCALING -> plans.strongScaling(meshes, List.of(2, 4), 4);
                    case MESH_SIZE -> plans.meshSize(meshes, 4);
                    case DEGREE -> plans.degree(meshes, List.of(2, 3), 4);
                    case SOLVERS -> plans.solvers(meshes, 4);
                    case SINKERS -> plans.sinkers(meshes, List.of(20), List.of(1.0, 1e4), 4);
                    case STRETCHED -> throw new AssertionError(experiment);
                };
        ResultFiles files = new ResultFiles(folder, "tiny", plan);
        PaperFigures paper = new PaperFigures(experiment);

        String tables = new Runner(files, paper, BENCH, line -> {}).run(EnumSet.allOf(Family.class), false);

        Results results = new Results(paper);
        results.read(files.csv());
        assertThat(plan.trials())
                .allSatisfy(trial -> assertThat(results.ours(trial)
                                .orElseThrow()
                                .get(Quantity.RESIDUAL)
                                .orElseThrow())
                        .isLessThan(1e-7));
        assertThat(folder.resolve("tiny.md")).hasContent(tables);
        assertThat(tables).contains("cube:2", "octa:1", "cvt:8").doesNotContain("| paper");
        for (Plot plot : plan.plots()) {
            Path svg = folder.resolve("tiny-" + plot.name() + ".svg");
            var document =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
            assertThat(document.getElementsByTagName("circle").getLength()).isGreaterThan(meshes.size());
            assertThat(svg).content().doesNotContain("NaN", "Infinity");
        }
    }

    /** A polynomial of degree 2 holds the flow in each flat cell, so only the kinks between cells cost accuracy. */
    @Test
    void inABentGapTheTraceKeepsTheFluxWhereTheRecipeLocks() {
        Plan plan = new Plans(2).stretched(MeshName.parse("gap:20"), List.of(2), List.of(1e3));
        ResultFiles files = new ResultFiles(folder, "gap", plan);
        PaperFigures paper = new PaperFigures(Experiment.STRETCHED);
        Runner runner = new Runner(files, paper, BENCH, line -> {});

        runner.run(EnumSet.allOf(Family.class), false);

        Results results = new Results(paper);
        results.read(files.csv());
        double[] fluxes = plan.tables().get(0).lines().get(0).stream()
                .mapToDouble(trial -> results.ours(trial)
                        .orElseThrow()
                        .get(Quantity.FLUX_RATIO)
                        .orElseThrow())
                .toArray();
        assertThat(fluxes[0]).isLessThan(0.5);
        assertThat(fluxes[1]).isBetween(0.99, 1.01);
        assertThat(folder.resolve("gap-flux.svg"))
                .content()
                .contains("trace, degree 2")
                .doesNotContain("NaN");
        assertThatThrownBy(() -> runner.run(EnumSet.of(Family.CVT), false))
                .hasMessageContaining("no mesh of that family");
    }
}
