package org.vemstokes.internal.parallel;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Work that a thread offers to a pool, and does itself if the pool has no thread to spare. So no job starves. */
final class Turn implements Runnable {
    /** A free pool starts work in far less time, and one that has just ended a job has gone idle by then. */
    private static final long PATIENCE_MILLIS = 20;
    /** A pool counts the threads that wait in a join as idle, though they take no new work. */
    private static final int MOST_WAITS = 25;

    private final AtomicReference<@Nullable Runnable> unclaimed;
    // A latch, since a thread that waits on a Fork/Join task may run others and would then miss its interrupt.
    private final CountDownLatch done = new CountDownLatch(1);

    private Turn(Runnable work) {
        this.unclaimed = new AtomicReference<>(work);
    }

    /**
     * Returns when the work, which must not throw, has ended or will never begin.
     *
     * @param cancel told of an interrupt, after which the caller is still interrupted
     */
    static void take(ForkJoinPool pool, Runnable work, Runnable cancel) {
        Turn turn = new Turn(work);
        pool.execute(turn);
        try {
            turn.await(pool);
        } catch (InterruptedException e) {
            cancel.run();
            if (turn.unclaimed.getAndSet(null) == null) {
                turn.awaitUninterruptibly();
            }
            Thread.currentThread().interrupt();
        }
    }

    /** Whether new work would have to queue. */
    static boolean isTaken(ForkJoinPool pool) {
        return isFull(pool) || pool.hasQueuedSubmissions();
    }

    private static boolean isFull(ForkJoinPool pool) {
        return pool.getActiveThreadCount() >= pool.getParallelism();
    }

    /** Does the work, unless another thread has begun or withdrawn it. */
    @Override
    public void run() {
        Runnable work = unclaimed.getAndSet(null);
        if (work != null) {
            try {
                work.run();
            } finally {
                done.countDown();
            }
        }
    }

    private void await(ForkJoinPool pool) throws InterruptedException {
        for (int waits = 1; unclaimed.get() != null; waits++) {
            if (!done.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS) && (isFull(pool) || waits >= MOST_WAITS)) {
                run();
            }
        }
        if (done.getCount() > 0) {
            done.await();
        }
    }

    private void awaitUninterruptibly() {
        while (done.getCount() > 0) {
            try {
                done.await();
            } catch (InterruptedException again) {
                // The caller restores the interrupt.
            }
        }
    }
}
