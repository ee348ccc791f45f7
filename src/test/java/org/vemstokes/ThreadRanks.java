package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.vemstokes.internal.distributed.Communicator;

/** Ranks as threads of one JVM, which keep a log of what they send. */
final class ThreadRanks implements Communicator {
    record Sent(int target, int length) {}

    final List<Sent> log = new ArrayList<>();

    private final int rank;
    private final int size;
    private final List<BlockingQueue<double[]>> mail;

    private ThreadRanks(int rank, int size, List<BlockingQueue<double[]>> mail) {
        this.rank = rank;
        this.size = size;
        this.mail = mail;
    }

    /** Returns what each rank's program returns. */
    static <T> List<T> run(int size, StokesSolver solver, BiFunction<StokesSolver, ThreadRanks, T> program)
            throws InterruptedException, ExecutionException {
        List<BlockingQueue<double[]>> mail = Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
                .limit((long) size * size)
                .toList();
        List<ExecutorService> pools = new ArrayList<>(List.of(Executors.newFixedThreadPool(size)));
        ExecutorCompletionService<T> ranks = new ExecutorCompletionService<>(pools.get(0));
        try {
            List<Future<T>> futures = new ArrayList<>();
            for (int rank = 0; rank < size; rank++) {
                ThreadRanks own = new ThreadRanks(rank, size, mail);
                ForkJoinPool pool = new ForkJoinPool(1 + rank % 2);
                pools.add(pool);
                futures.add(
                        ranks.submit(() -> program.apply(solver.withPool(pool).withCommunicator(own), own)));
            }
            // In the order of their ending, so that one rank's failure is not hidden behind another's wait.
            for (int ended = 0; ended < size; ended++) {
                ranks.take().get();
            }
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } finally {
            pools.forEach(ExecutorService::shutdownNow);
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[][] exchange(int[] targets, double[][] messages, int[] sources) {
        for (int i = 0; i < targets.length; i++) {
            log.add(new Sent(targets[i], messages[i].length));
            mail.get(rank * size + targets[i]).add(messages[i].clone());
        }
        double[][] received = new double[sources.length][];
        try {
            for (int i = 0; i < sources.length; i++) {
                received[i] = mail.get(sources[i] * size + rank).take();
            }
        } catch (InterruptedException e) {
            throw new CancellationException("another rank has failed");
        }
        return received;
    }
}
