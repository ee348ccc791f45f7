package org.vemstokes.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.InvalidInputException;
import org.vemstokes.cli.experiments.Outcome.Status;

/** The bookkeeping of a run, on a bench that solves nothing. */
class RunnerTest {
    private static final Set<Family> ALL = EnumSet.allOf(Family.class);
    private static final Plan PLAN = new Plans(2).meshSize(Experiment.meshes("cube:16 cube:12 cvt:500"), 32);

    @TempDir
    Path folder;

    private final List<Trial> solved = new ArrayList<>();
    private final List<String> progress = new ArrayList<>();

    private Outcome converge(Trial trial) {
        solved.add(trial);
        return new Outcome(
                Status.CONVERGED,
                Map.of(
                        Quantity.SUBDOMAINS_USED,
                        (double) trial.subdomains(),
                        Quantity.UNKNOWNS,
                        30.0 * trial.mesh().cells(),
                        Quantity.ITERATIONS,
                        77.0,
                        Quantity.RESIDUAL,
                        1.25e-9),
                "");
    }

    private static Outcome tooLarge() {
        return new Outcome(Status.DOES_NOT_FIT, Map.of(Quantity.HEAP_BYTES, 40.5 * (1 << 30)), "");
    }

    private String run(Plan plan, Bench bench, Set<Family> families, boolean resume) {
        return new Runner(
                        new ResultFiles(folder, "test", plan),
                        new PaperFigures(Experiment.MESH_SIZE),
                        bench,
                        progress::add)
                .run(families, resume);
    }

    private Results saved() {
        Results results = new Results(new PaperFigures(Experiment.MESH_SIZE));
        results.read(folder.resolve("test.csv"));
        return results;
    }

    private static String squeezed(String table) {
        return table.replaceAll(" +", " ");
    }

    @Test
    void thePapersFigureStandsOnlyBesideTheSameSize() {
        assertThat(squeezed(run(PLAN, this::converge, ALL, false)))
                .contains("| cube:16 | 32 | 2 | 122,880 | 124,195 | 2,861 | 77 | 9 | 1.59 |")
                .contains("| cube:12 | 32 | 2 | 51,840 | | | 77 | | |");
    }

    @Test
    void anInterruptedRunKeepsItsRowsAndResumesAfterThem() {
        Bench interrupted = trial -> {
            if (solved.size() == 4) {
                throw new CancellationException();
            }
            return converge(trial);
        };
        assertThatThrownBy(() -> run(PLAN, interrupted, ALL, false)).isInstanceOf(CancellationException.class);
        assertThat(saved().trials()).containsExactlyElementsOf(solved);
        assertThat(folder.resolve("test.md"))
                .content()
                .contains("cube:12", "4 of the experiment's 6 solves")
                .doesNotContain("cube:16");
        assertThat(folder.resolve("test-iterations.svg")).exists();

        String resumed = run(PLAN, this::converge, ALL, true);

        assertThat(solved).containsExactlyElementsOf(PLAN.trials());
        assertThat(resumed).isEqualTo(run(PLAN, this::converge, ALL, false));
    }

    @Test
    void familiesCanBeAddedOneAtATime() {
        assertThat(run(PLAN, this::converge, Set.of(Family.CVT), false))
                .contains("cvt:500")
                .doesNotContain("cube");
        assertThat(run(PLAN, this::converge, Set.of(Family.CUBE), true)).contains("cvt:500", "cube:16");
    }

    @Test
    void resumingOnOtherThreadsKeepsTheOldRowsAndSaysSo() {
        run(PLAN, this::converge, ALL, false);
        run(new Plans(3).meshSize(Experiment.meshes("cube:12"), 32), this::converge, ALL, true);
        assertThat(saved().trials()).hasSize(8);
        assertThat(progress).anyMatch(line -> line.contains("6 have another thread count"));
    }

    @Test
    void earlierResultsAreMovedAsideAndNeverReplaced() throws IOException {
        run(PLAN, this::converge, ALL, false);
        String first = Files.readString(folder.resolve("test.csv"));
        run(PLAN, this::converge, Set.of(Family.CVT), false);
        run(PLAN, this::converge, Set.of(Family.CVT), false);

        assertThat(folder.resolve("earlier/test-1/test.csv")).hasContent(first);
        assertThat(folder.resolve("earlier/test-2/test-iterations.svg")).exists();
        assertThat(progress).contains("Moved the earlier results to " + folder.resolve("earlier/test-2") + ".");
    }

    @Test
    void aDamagedCsvIsRefusedAndLeftAlone() throws IOException {
        run(PLAN, this::converge, ALL, false);
        Path csv = folder.resolve("test.csv");
        String damaged = Files.readString(csv) + "cube:8,2\n";
        Files.writeString(csv, damaged);

        assertThatThrownBy(() -> run(PLAN, this::converge, ALL, true))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("test.csv, line 8: 2 fields");
        assertThat(csv).hasContent(damaged);
    }

    @Test
    void notesSurviveTheCsv() {
        String note = "a \"quoted\" word, a comma and \"\"";
        run(PLAN, trial -> converge(trial).noting(note), ALL, false);
        Trial trial = PLAN.trials().get(0);
        assertThat(saved().ours(trial)).contains(converge(trial).noting(note));
    }

    @Test
    void subdomainsDoubleAfterARefusalAndAfterARealShortage() {
        Bench small = trial -> switch (trial.subdomains()) {
            case 32 -> tooLarge();
            case 64 -> throw new OutOfMemoryError();
            default -> converge(trial);
        };
        assertThat(run(PLAN, small, ALL, false))
                .contains("128 (for 32)", "1. ran with 128 subdomains, since with 32 it needs a heap of 40.50 GiB");
        assertThat(folder.resolve("test-iterations.svg")).content().contains(">128</text>", "subdomains used");
    }

    @Test
    void strongScalingDoesNotRepeatASolveThatItFallsBackTo() {
        Plan plan = new Plans(1).strongScaling(Experiment.meshes("cube:24"), List.of(4, 8, 16), 16);
        assertThat(run(plan, trial -> trial.subdomains() < 16 ? tooLarge() : converge(trial), ALL, false))
                .contains("16 (for 4)", "16 (for 8)");
        assertThat(solved).hasSize(2);
        assertThat(plan.plots().get(0).curves(saved()))
                .filteredOn(curve -> curve.style() == Curve.Style.OURS)
                .hasSize(2)
                .allSatisfy(curve ->
                        assertThat(curve.points()).extracting(Curve.Point::x).containsExactly(16.0));
    }

    @Test
    void failuresAreRows() {
        Bench failing = trial -> trial.solver() == Solver.BLOCK_SCHUR
                ? new Outcome(Status.NOT_CONVERGED, Map.of(Quantity.ITERATIONS, 10_000.0), "")
                : tooLarge();
        assertThat(squeezed(run(new Plans(2).solvers(Experiment.meshes("cube:32"), 64), failing, ALL, false)))
                .contains("| NC | 705 | NC | 110 |", "| no fit | 297 |", "does not fit: it needs a heap of 40.50 GiB")
                .containsOnlyOnce("nor does it fit with up to 4096 subdomains");
        assertThat(folder.resolve("test-iterations.svg")).content().contains("not converged");
    }

    @Test
    void speedUpIsAgainstOneThread() {
        Plan plan = new Plans(6).strongScaling(Experiment.meshes("cube:12"), List.of(8), 8);
        Bench timed =
                trial -> new Outcome(Status.CONVERGED, Map.of(Quantity.SOLVER_SECONDS, 1 + 12.0 / trial.threads()), "");
        assertThat(squeezed(run(plan, timed, ALL, false)))
                .contains(
                        "| 8 | 1 | 13.0 | 1.00 |",
                        "| 8 | 2 | 7.00 | 1.86 |",
                        "| 8 | 4 | 4.00 | 3.25 |",
                        "| 8 | 6 | 3.00 | 4.33 |");
    }
}
