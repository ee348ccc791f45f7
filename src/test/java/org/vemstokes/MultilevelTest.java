package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector.Norm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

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
    @Tag("slow")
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
    void alsoWithoutPressures() {
        int side = 37;
        BddcSolver.Builder builder = BddcSolver.builder(side * side);
        Matrix springs = new DenseMatrix(16, 16);
        for (int node = 0; node < 16; node++) {
            springs.add(node, node, 1e-3);
            for (int other : new int[] {node % 4 < 3 ? node + 1 : node, node < 12 ? node + 4 : node}) {
                springs.add(node, node, 1);
                springs.add(other, other, 1);
                springs.add(node, other, -1);
                springs.add(other, node, -1);
            }
        }
        IntStream.range(0, 12 * 12)
                .map(part -> 3 * (part % 12 + part / 12 * side))
                .forEach(corner -> builder.subdomain(
                        springs,
                        IntStream.range(0, 16)
                                .map(node -> corner + node % 4 + node / 4 * side)
                                .toArray()));
        DenseVector load =
                new DenseVector(new Random(1).doubles((long) side * side).toArray());
        BddcSolver.Solution two = builder.build().solve(load);
        BddcSolver.Solution three = builder.levels(3).build().solve(load);
        assertThat(three.report().levels()).isEqualTo(3);
        assertThat(three.x().copy().add(-1, two.x()).norm(Norm.Two))
                .isLessThan(1e-6 * two.x().norm(Norm.Two));
    }

    @Test
    void aUsersOwnMatricesGetLevelsToo() {
        PolyMesh mesh = Meshes.cube(6);
        LinearSystem system = StokesSolver.withDefaults()
                .withPartition(Partition.boxes(mesh, 6, 6, 3))
                .assemble(Flows.noSlipExcept(mesh, "xmin")
                        .traction("xmin", Vector3.of(0, 1, 0))
                        .build());
        BddcSolver.Builder builder =
                BddcSolver.builder(system.rightHandSide().size()).blockSize(3).pressures(mesh.cellCount());
        system.subdomains().forEach(part -> builder.subdomain(part.matrix(), part.localToGlobal()));
        BddcSolver.Solution two = builder.build().solve(system.rightHandSide());
        BddcSolver.Solution three = builder.levels(3).build().solve(system.rightHandSide());
        assertThat(List.of(two.report().levels(), three.report().levels())).containsExactly(2, 3);
        assertThat(three.x().copy().add(-1, two.x()).norm(Norm.Two))
                .isLessThan(1e-6 * two.x().norm(Norm.Two));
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
