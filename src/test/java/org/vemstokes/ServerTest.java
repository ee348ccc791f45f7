package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** Solves that share a JVM. Latches hold the threads; the time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerTest {
    private static final StokesProblem PROBLEM = BenchmarkProblems.trig(Meshes.cube(3));

    private final ForkJoinPool pool = new ForkJoinPool(2);
    private final StokesSolver solver =
            StokesSolver.withDefaults().withSubdomains(3).withPool(pool);
    private final ExecutorService clients = Executors.newCachedThreadPool();
    private final CountDownLatch release = new CountDownLatch(1);

    @AfterEach
    void letEverythingEnd() {
        release.countDown();
        clients.shutdown();
        pool.shutdown();
    }

    /** Starts solves that stop in their set-up, until they hold both threads of the pool. */
    private List<Future<StokesSolution>> holdThePool() throws InterruptedException {
        List<Future<StokesSolution>> solves = new ArrayList<>();
        AtomicInteger heldThreads = new AtomicInteger();
        while (heldThreads.get() < pool.getParallelism()) {
            CountDownLatch arrived = new CountDownLatch(1);
            solves.add(clients.submit(() -> solver.withListener(at(Phase.SETUP, () -> {
                        heldThreads.addAndGet(pool.equals(ForkJoinTask.getPool()) ? 1 : 0);
                        arrived.countDown();
                        await(release);
                    }))
                    .solve(PROBLEM)));
            arrived.await();
        }
        return solves;
    }

    @Test
    void aSmallSolveAndQueriesReturnWhileOthersHoldThePool() throws Exception {
        StokesSolution finished = solver.solve(PROBLEM);
        List<Future<StokesSolution>> large = holdThePool();

        Vector3 point = Vector3.of(0.3, 0.4, 0.5);
        Vector3 velocity = finished.velocity(point);
        StokesSolution small = solver.solve(PROBLEM);
        assertThat(small.force("ymin")).isEqualTo(finished.force("ymin"));
        assertThat(Solves.velocities(small)).isEqualTo(Solves.velocities(finished));
        assertThat(large).noneMatch(Future::isDone);

        release.countDown();
        for (Future<StokesSolution> solve : large) {
            assertThat(solve.get().velocity(point)).isEqualTo(velocity);
        }
    }

    @Test
    void aQueuedSolveIsCancelledWhileOthersHoldThePool() throws Exception {
        List<Future<StokesSolution>> large = holdThePool();
        // Whether the interrupt finds the solve in the queue or on its caller's thread, it comes before the end.
        Semaphore interrupted = new Semaphore(0);
        FutureTask<StokesSolution> queued =
                new FutureTask<>(() -> solver.withListener(at(Phase.SOLVE, interrupted::acquireUninterruptibly))
                        .solve(PROBLEM));
        Thread client = new Thread(queued);
        client.start();
        while (!pool.hasQueuedSubmissions()) {
            Thread.onSpinWait();
        }
        client.interrupt();
        interrupted.release();

        assertThatThrownBy(queued::get).hasCauseInstanceOf(CancellationException.class);
        assertThat(large).noneMatch(Future::isDone);
    }

    @Test
    void aListenerThatTwoSolversShareIsCalledOneAtATime() throws Exception {
        AtomicInteger calls = new AtomicInteger();
        CountDownLatch inside = new CountDownLatch(1);
        ProgressListener shared = at(Phase.PARTITION, () -> {
            if (calls.incrementAndGet() == 1) {
                inside.countDown();
                await(release);
            }
        });
        Future<StokesSolution> first =
                clients.submit(() -> solver.withListener(shared).solve(PROBLEM));
        inside.await();
        // A solve that is called in its pool stays on its thread, which can so be watched.
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        Future<StokesSolution> second = CompletableFuture.supplyAsync(
                () -> {
                    thread.complete(Thread.currentThread());
                    return solver.withListener(shared).solve(PROBLEM);
                },
                pool);
        while (thread.get().getState() != Thread.State.WAITING && !second.isDone()) {
            Thread.onSpinWait();
        }
        assertThat(calls).hasValue(1);

        release.countDown();
        assertThat(second.get().report().iterations())
                .isEqualTo(first.get().report().iterations());
        assertThat(calls).hasValue(2);
    }

    @Test
    void aCallerMayHoldTheMonitorOfItsListener() {
        AtomicInteger calls = new AtomicInteger();
        ProgressListener listener = at(Phase.SOLVE, calls::incrementAndGet);
        synchronized (listener) {
            solver.withListener(listener).solve(PROBLEM);
        }
        assertThat(calls).hasValue(1);
    }

    @Test
    void aReservationKeepsOutLargeJobsButNotSmallOnesAndEndsWithItsJob() {
        Parallel other = Parallel.serial();
        other.call(() -> {
            assertThat(other.reserve(Runtime.getRuntime().maxMemory() / 20)).isEmpty();
            long rest = (long) (0.87 * Runtime.getRuntime().maxMemory());
            assertThat(Parallel.serial().reserve(rest).orElseThrow().ofOtherJobs())
                    .isPositive();
            return solver.solve(PROBLEM);
        });
        assertThat(Parallel.serial().reserve(Long.MAX_VALUE / 2).orElseThrow().ofOtherJobs())
                .isLessThan(Runtime.getRuntime().maxMemory() / 20);
    }

    @Test
    void runningOutOfMemoryAfterAllIsReportedAsARefusal() {
        OutOfMemoryError error = new OutOfMemoryError("Java heap space");
        assertThatThrownBy(() -> solver.withListener(at(Phase.SETUP, () -> {
                            throw error;
                        }))
                        .solve(PROBLEM))
                .isInstanceOf(InsufficientMemoryException.class)
                .hasCause(error);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseParallelGC"})
    void aSmallHeapIsSharedWithoutAnOutOfMemoryError(String collector) throws Exception {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx600m",
                        collector,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+DisableExplicitGC",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapHost.class.getName())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(host.inputReader(StandardCharsets.UTF_8).lines().filter(line -> !line.startsWith("WARNING")))
                    .containsExactly(
                            "beside another: refused",
                            "the other: solved",
                            "beside live data: refused",
                            "beside garbage: solved");
        } finally {
            host.destroyForcibly();
        }
    }

    static ProgressListener at(Phase when, Runnable action) {
        return new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                if (phase == when) {
                    action.run();
                }
            }
        };
    }

    static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
