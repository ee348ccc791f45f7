package org.vemstokes.mpj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mpi.Intracomm;
import mpi.MPI;
import org.vemstokes.CoarseSpace;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.Mpj;
import org.vemstokes.NotConvergedException;
import org.vemstokes.PreparedSolver;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.mpj.MpjCommunicator;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** An MPJ program for four ranks that calls the library. */
public final class UserProgram {
    private UserProgram() {}

    public static void main(String[] arguments) {
        // MPJ's threads would keep a failed JVM alive.
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            thrown.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        MPI.Init(arguments);
        int rank = MPI.COMM_WORLD.Rank();
        keepApartFromTheProgramsMessages(rank);
        System.out.println("rank " + rank + ": own messages");
        solveOnTwoThreeAndFourRanks(rank);
        failOnOneRank(rank);
        System.out.println("rank " + rank + ": failures");
        sendLongMessages(rank);
        System.out.println("rank " + rank + ": long messages");
        MPI.Finalize();
    }

    /** Ranks 2 and 3 make their communicators after the solver's, and 0 and 1 before, so MPJ gives one of them the solver's context. */
    private static void keepApartFromTheProgramsMessages(int rank) {
        Intracomm pair = MPI.COMM_WORLD.Split(rank / 2, rank);
        Supplier<List<Intracomm>> clones =
                () -> Stream.generate(() -> (Intracomm) pair.clone()).limit(3).toList();
        List<Intracomm> early = rank < 2 ? clones.get() : List.of();
        StokesSolver slabs = StokesSolver.withDefaults().withSubdomains(4);
        StokesSolver solver = Mpj.distribute(slabs.withoutGathering());
        List<Intracomm> own = rank < 2 ? early : clones.get();
        own.forEach(ranks -> ranks.Send(new double[] {-7}, 0, 1, MPI.DOUBLE, 1 - rank % 2, 0));

        StokesProblem problem = RankCases.channel(Meshes.cube(4)).build();
        StokesSolution flow = solver.solve(problem);
        assertThat(flow.isWhole()).isFalse();
        assertThat(flow.flux("xmax")).isCloseTo(slabs.solve(problem).flux("xmax"), within(1e-8));

        for (Intracomm ranks : own) {
            double[] received = new double[1];
            ranks.Recv(received, 0, 1, MPI.DOUBLE, MPI.ANY_SOURCE, MPI.ANY_TAG);
            assertThat(received).containsExactly(-7);
        }
    }

    private static void solveOnTwoThreeAndFourRanks(int rank) {
        List<RankCases.Case> cases = RankCases.all();
        List<StokesSolution> alone = cases.stream()
                .map(given -> given.solver().solve(given.problem()))
                .toList();
        for (int size = 2; size <= 4; size++) {
            Intracomm ranks = MPI.COMM_WORLD.Split(rank < size ? 0 : 1, rank);
            for (int i = 0; i < cases.size() && rank < size; i++) {
                RankCases.Case given = cases.get(i);
                RankCases.assertSameSolve(Mpj.distribute(given.solver(), ranks).solve(given.problem()), alone.get(i));
                System.out.println("rank " + rank + " of " + size + ": " + given);
            }
        }
    }

    private static void failOnOneRank(int rank) {
        PolyMesh mesh = Meshes.cube(4);
        StokesProblem sound = RankCases.channel(mesh).build();
        StokesSolver slabs = StokesSolver.withDefaults()
                .withCoarseSpace(CoarseSpace.EDGES)
                .withPartition(Partition.boxes(mesh, 4, 1, 1));
        StokesSolver solver = Mpj.distribute(slabs);
        PreparedSolver prepared = solver.prepare(sound);

        StokesProblem infinite = RankCases.channel(mesh)
                .force((x, y, z) -> Vector3.of(rank == 3 ? Double.NaN : 0, 0, 0))
                .build();
        assertThatThrownBy(() -> solver.solve(infinite))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith((rank == 3 ? "" : "rank 3: ") + "the force is not finite");

        StokesProblem faulty = RankCases.channel(mesh)
                .force((x, y, z) -> {
                    if (rank == 1) {
                        throw new ArithmeticException("a slip");
                    }
                    return Vector3.of(0, 0, 0);
                })
                .build();
        assertThatThrownBy(() -> prepared.solve(faulty))
                .hasMessage(rank == 1 ? "a slip" : "rank 1 failed: java.lang.ArithmeticException: a slip");

        assertThatThrownBy(() -> solver.withMaxIterations(1).solve(sound)).isInstanceOf(NotConvergedException.class);

        RankCases.assertSameSolve(prepared.solve(sound), slabs.solve(sound));
    }

    /** Lengths around the ends of the frames, sent both ways at once, and then to a rank that has failed. */
    private static void sendLongMessages(int rank) {
        Communicator ranks = new MpjCommunicator((Intracomm) MPI.COMM_WORLD.clone());
        int[] others = IntStream.range(0, 4).filter(other -> other != rank).toArray();
        int[] lengths = {0, 16_000, 16_001, 400_000};
        double[][] messages = new double[3][];
        Arrays.setAll(messages, i -> ramp(rank, lengths[(rank + others[i]) % 4]));
        double[][] received = ranks.together(() -> ranks.exchange(others, messages, others));
        for (int i = 0; i < 3; i++) {
            assertThat(received[i]).isEqualTo(ramp(others[i], lengths[(rank + others[i]) % 4]));
        }

        assertThatThrownBy(() -> ranks.together(() -> {
                    ranks.sum(new double[400_000]);
                    if (rank == 0) {
                        throw new InvalidInputException("no more");
                    }
                    return ranks.gather(new double[400_000]);
                }))
                .hasMessageEndingWith("no more");
        assertThat(ranks.together(() -> ranks.scatter(new double[][] {{0}, {1}, {2}, {3}})))
                .containsExactly(rank);
    }

    private static double[] ramp(int rank, int length) {
        return IntStream.range(0, length).mapToDouble(i -> 4.0 * i + rank).toArray();
    }
}
