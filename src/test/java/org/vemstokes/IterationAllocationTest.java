package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/** An iteration works in place. What it allocates is a few loops' bodies, however large the mesh. */
class IterationAllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** The median over the last iterations of a solve that is cut short. One worker does all of it, and hears of each. */
    private static long bytesOfAnIteration(StokesSolver solver, PolyMesh mesh, int iterations) {
        long[] marks = new long[iterations + 1];
        StokesSolver watched = solver.withTolerance(1e-14)
                .withMaxIterations(iterations)
                .withPool(new ForkJoinPool(1))
                .withListener(new ProgressListener() {
                    @Override
                    public void iteration(int count, double residual) {
                        marks[count] = THREADS.getCurrentThreadAllocatedBytes();
                    }
                });
        assertThatThrownBy(() -> watched.solve(BenchmarkProblems.trig(mesh))).isInstanceOf(NotConvergedException.class);
        return IntStream.range(iterations - 5, iterations)
                .mapToLong(i -> marks[i + 1] - marks[i])
                .sorted()
                .toArray()[2];
    }

    /**
     * The larger mesh has 1,512 cells and 189 subdomains more, so one object for each would add over 3,000 bytes. Only the loops
     * over the levels of a tree become a few more.
     */
    private static void assertSameOnALargerMesh(Function<PolyMesh, StokesSolver> solver, int iterations) {
        assertSame(Meshes.cube(6), Meshes.cube(12), solver, iterations);
    }

    private static void assertSame(
            PolyMesh small, PolyMesh large, Function<PolyMesh, StokesSolver> solver, int iterations) {
        long few = bytesOfAnIteration(solver.apply(small), small, iterations);
        assertThat(few).isPositive();
        // Vector code allocates until it is compiled, which on a busy machine takes more than one solve.
        long many = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 8 && many >= few + 3000; attempt++) {
            many = bytesOfAnIteration(solver.apply(large), large, iterations);
        }
        assertThat(many).isLessThan(few + 3000);
    }

    @ParameterizedTest
    @CsvSource({"2, STIFFNESS", "2, DELUXE", "3, DELUXE"})
    void withBddc(int levels, Scaling scaling) {
        assertSameOnALargerMesh(
                mesh -> {
                    int boxes = (int) Math.round(Math.cbrt(mesh.cellCount()) / 2);
                    return Flows.QUIET
                            .withPartition(Partition.boxes(mesh, boxes, boxes, boxes))
                            .withScaling(scaling)
                            .withLevels(levels);
                },
                8);
    }

    /** These meshes differ by 2,169 cells, and have equally many levels, each with its loops. The second cycle has its basis. */
    @Test
    void withMultigrid() {
        assertSame(Meshes.cube(14), Meshes.cube(17), mesh -> Flows.QUIET.withSolver(LinearSolver.multigrid()), 15);
    }

    /** GMRES gains its basis during the first cycle. */
    @Test
    void withBlockSchur() {
        assertSameOnALargerMesh(mesh -> Flows.QUIET.withMethod(SolverMethod.BLOCK_SCHUR), 210);
    }
}
