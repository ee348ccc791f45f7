package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.ThreadRanks.Sent;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mpj.RankCases;

/** The solver on several ranks, with threads in place of JVMs. It needs no MPJ. */
class DistributedSolveTest {
    @ParameterizedTest
    @MethodSource("org.vemstokes.mpj.RankCases#all")
    void everyRankGetsTheSolutionOfOneJvm(RankCases.Case given) throws Exception {
        StokesSolution alone = given.solver().solve(given.problem());
        for (int size = 2; size <= 4; size++) {
            assertThat(ThreadRanks.run(size, given.solver(), (solver, rank) -> solver.solve(given.problem())))
                    .hasSize(size)
                    .allSatisfy(flow -> RankCases.assertSameSolve(flow, alone));
        }
    }

    @Test
    void anIterationSendsInterfacesToNeighboursAndNothingOfGlobalSize() throws Exception {
        // Four slabs in a row, one on each rank. Two meet in 9 free vertices, 24 edges and 16 faces.
        int interfaceUnknowns = 3 * (9 + 24 + 16);
        int handful = 16;
        List<List<Sent>> iteration = secondIterationOnSlabs();

        for (int rank = 0; rank < 4; rank++) {
            int own = rank;
            List<Integer> neighbours = IntStream.of(rank - 1, rank + 1)
                    .filter(other -> other >= 0 && other < 4)
                    .boxed()
                    .toList();
            assertThat(iteration.get(rank))
                    .filteredOn(sent -> sent.length() > handful)
                    .allMatch(sent -> sent.length() >= interfaceUnknowns && sent.length() <= interfaceUnknowns + 8)
                    .extracting(Sent::target)
                    .hasSize(2 * neighbours.size())
                    .hasSameElementsAs(neighbours);
            // The rest are sums and the coarse problem, which go along trees.
            assertThat(iteration.get(rank))
                    .filteredOn(sent -> sent.length() <= handful)
                    .allMatch(sent -> Integer.bitCount(own ^ sent.target()) == 1);
        }
    }

    @Test
    void aRankWithoutSubdomainsSendsNothingThatGrowsWithTheMesh() throws Exception {
        List<Integer> longest = new ArrayList<>();
        for (int n : new int[] {2, 6}) {
            PolyMesh mesh = Meshes.cube(n);
            StokesProblem problem = BenchmarkProblems.cavity(mesh).build();
            StokesSolver halves = StokesSolver.withDefaults()
                    .withThreshold(2)
                    .withPartition(Partition.boxes(mesh, 2, 1, 1))
                    .withoutGathering();
            longest.add(ThreadRanks.run(5, halves, (solver, rank) -> {
                        assertThat(solver.solve(problem).force("zmax").x()).isNegative();
                        return rank.log.stream().mapToInt(Sent::length).max().orElseThrow();
                    })
                    .get(2));
        }
        assertThat(longest.get(1)).isEqualTo(longest.get(0));
    }

    @Test
    void collectivesWorkOnAnyNumberOfRanksAndMakeNoStar() throws Exception {
        for (int size = 1; size <= 11; size++) {
            int count = size;
            double[][] all = IntStream.range(0, size)
                    .mapToObj(rank -> IntStream.range(0, rank).asDoubleStream().toArray())
                    .toArray(double[][]::new);
            ThreadRanks.run(size, StokesSolver.withDefaults(), (solver, rank) -> {
                double[] own = all[rank.rank()];
                assertThat(rank.sum(rank.rank())).isEqualTo(count * (count - 1) / 2.0);
                assertThat(rank.log).hasSizeLessThanOrEqualTo(4);
                assertThat(rank.max(rank.rank() == count / 2 ? Double.NaN : 1)).isNaN();
                assertThat(rank.first(own)).hasSize(Math.min(1, count - 1));
                assertThat(rank.gatherEverywhere(own)).isDeepEqualTo(all);
                assertThat(rank.gather(own)).isDeepEqualTo(rank.rank() == 0 ? all : new double[0][]);
                assertThat(rank.scatter(all)).isEqualTo(own);

                return true;
            });
        }
    }

    private static List<List<Sent>> secondIterationOnSlabs() throws Exception {
        PolyMesh mesh = Meshes.cube(4);
        StokesProblem problem = BenchmarkProblems.cavity(mesh).build();
        StokesSolver slabs = StokesSolver.withDefaults()
                .withCoarseSpace(CoarseSpace.EDGES)
                .withPartition(Partition.boxes(mesh, 4, 1, 1));
        return ThreadRanks.run(4, slabs, (solver, rank) -> {
            List<Integer> marks = new ArrayList<>();
            solver.withListener(new ProgressListener() {
                        @Override
                        public void iteration(int count, double residual) {
                            marks.add(rank.log.size());
                        }
                    })
                    .solve(problem);
            return rank.log.subList(marks.get(0), marks.get(1));
        });
    }
}
