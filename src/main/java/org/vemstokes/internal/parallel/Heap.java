package org.vemstokes.internal.parallel;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Decides whether a job's estimate fits in the heap, beside what is alive there and what other jobs will take. */
public final class Heap {
    /**
     * Why a job does not fit.
     *
     * @param required the heap that would hold the job and the rest
     * @param ofOtherJobs what running jobs have reserved
     */
    public record Shortage(long required, long ofOtherJobs) {}

    /** Estimates are rough, so large jobs that run together leave the rest free. */
    private static final double SHARED = 0.9;
    /** Jobs below this part of the heap may use that rest. */
    private static final double SMALL = 0.03;
    /** No collector treats an array of this size specially. */
    private static final int BALLAST_BYTES = 1 << 16;

    // Static because the heap is: there is one to a JVM, whatever solvers and pools there are.
    private static final AtomicLong RESERVED = new AtomicLong();

    private Heap() {}

    static Optional<Shortage> reserve(long bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        long others;
        do {
            others = RESERVED.get();
            double limit = others == 0 || bytes < SMALL * heap ? heap : SHARED * heap;
            if (bytes > limit - others) {
                return Optional.of(new Shortage(bytes + others, others));
            }
        } while (!RESERVED.compareAndSet(others, others + bytes));
        if (hasRoom(bytes, heap)) {
            return Optional.empty();
        }
        release(bytes);
        return Optional.of(new Shortage(Math.max(bytes + used(), heap + 1), others));
    }

    static void release(long bytes) {
        RESERVED.addAndGet(-bytes);
    }

    /**
     * What is in use may be garbage, and only a collection tells. So this allocates, as the job would, until the
     * collector has freed enough. The ballast is softly held: the JVM drops it rather than fail any thread.
     */
    private static boolean hasRoom(long bytes, long heap) {
        SoftReference<List<byte[]>> ballast = new SoftReference<>(new ArrayList<>());
        try {
            for (long held = 0; held < bytes; held += BALLAST_BYTES) {
                if (used() - held + bytes <= heap) {
                    return held == 0 || ballast.get() != null;
                }
                if (!add(new byte[BALLAST_BYTES], ballast)) {
                    return false;
                }
            }
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        } finally {
            ballast.clear();
        }
    }

    private static boolean add(byte[] piece, SoftReference<List<byte[]>> ballast) {
        List<byte[]> pieces = ballast.get();
        return pieces != null && pieces.add(piece);
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
