package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** BDDC on the coarse problem gives the direct solver's answer, at little more iterations. */
class MultilevelTest {
    static Stream<StokesProblem> problems() {
        return Stream.of(
                BenchmarkProblems.trig(Meshes.cube(8)),
                BenchmarkProblems.sinkers(Meshes.cube(8), 5, 1e6),
                BenchmarkProblems.trig(Meshes.cvt(150)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void furtherLevelsKeepTheSolutionAndTheSpectrumsLowerEnd(StokesProblem problem) {
        StokesSolver solver = Flows.QUIET.withSubdomains(64);
        StokesSolution direct = Flows.DIRECT.solve(problem);
        int twoLevels = solver.withLevels(2).solve(problem).report().iterations();
        for (int levels = 3; levels <= 4; levels++) {
            StokesSolution flow = solver.withLevels(levels).solve(problem);
            Solves.assertAgree(flow, direct, 1e-6);
            assertThat(flow.report().levels()).isEqualTo(levels);
            assertThat(flow.report().iterations()).isLessThanOrEqualTo(3 * twoLevels / 2);
            assertThat(flow.report().lambdaMin()).isGreaterThan(1 - 1e-6);
            assertThat(flow.report().divergence()).isLessThan(1e-11);
        }
    }

    @Test
    void levelsEndWhereTheSubdomainsRunOut() {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(4));
        assertThat(Flows.QUIET
                        .withSubdomains(2)
                        .withLevels(9)
                        .solve(problem)
                        .report()
                        .levels())
                .isEqualTo(2);
        assertThatThrownBy(() -> Flows.QUIET.withLevels(1)).hasMessageContaining("at least 2 levels");
    }

    @Test
    void resultsAreTheSameToTheBitOnAnyNumberOfThreads() {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cvt(100));
        StokesSolver solver = Flows.QUIET.withSubdomains(40).withLevels(3).withFaces(Faces.SERENDIPITY);
        assertThat(Solves.velocities(solver.withPool(new ForkJoinPool(1)).solve(problem)))
                .isEqualTo(
                        Solves.velocities(solver.withPool(new ForkJoinPool(7)).solve(problem)));
    }
}
