package org.vemstokes.cli.ranks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.vemstokes.ProgressListener;

/**
 * Follows a solve for the {@link RankFigures}. On request it samples the live heap, as what a full collection leaves:
 * at each phase, at the first iteration, at the end, and on a timer in between.
 */
public final class RankMeter implements ProgressListener, AutoCloseable {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Traffic traffic;
    private final ProgressListener shown;
    private final boolean measureHeap;
    private final AtomicLong peak = new AtomicLong();

    private volatile boolean closed;

    private RankMeter(Traffic traffic, ProgressListener shown, boolean measureHeap) {
        this.traffic = traffic;
        this.shown = shown;
        this.measureHeap = measureHeap;
    }

    public static RankMeter start(Traffic traffic, ProgressListener shown, boolean measureHeap) {
        RankMeter meter = new RankMeter(traffic, shown, measureHeap);
        if (measureHeap) {
            Link.daemon("heap", meter::sampleUntilClosed);
        }
        return meter;
    }

    @Override
    public void phase(Phase phase) {

        sample();
        shown.phase(phase);
    }

    @Override
    public void iteration(int count, double residual) {
        traffic.iterationEnded();
        if (count == 1) {
            sample();
        }
        shown.iteration(count, residual);
    }

    @Override
    public void outerIteration(int count, double residual) {
        shown.outerIteration(count, residual);
    }

    @Override
    public void timeStep(int step, int steps, double time) {
        shown.timeStep(step, steps, time);
    }

    @Override
    public void refinement(int round, int cells, double share) {
        shown.refinement(round, cells, share);
    }

    @Override
    public void warning(String message) {
        shown.warning(message);
    }

    /** Returns every rank's figures on rank 0, and none elsewhere. */
    public RankFigures gather(int threads) {
        sample();
        return RankFigures.gather(traffic, threads, peak.get());
    }

    @Override
    public void close() {
        closed = true;
    }

    private void sampleUntilClosed() {
        while (!closed) {
            long start = System.nanoTime();
            sample();
            LockSupport.parkNanos(Math.max(PAUSE_NANOS, System.nanoTime() - start));
        }
    }

    private void sample() {
        if (measureHeap) {
            System.gc();
            long live = 0;
            for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
                MemoryUsage left = pool.getCollectionUsage();
                live += pool.getType() == MemoryType.HEAP && left != null ? left.getUsed() : 0;
            }
            peak.accumulateAndGet(live, Math::max);
        }
    }
}
