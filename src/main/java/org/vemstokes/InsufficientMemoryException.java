package org.vemstokes;

import java.util.Locale;
import org.vemstokes.internal.parallel.Heap;

/**
 * A problem does not fit in the heap, alone or beside the solves that are running. It is thrown before the large
 * allocations wherever the estimate foresees it, and says what to change.
 */
public final class InsufficientMemoryException extends VemStokesException {
    private static final long serialVersionUID = 1L;
    private static final double GIB = 1 << 30;

    private final long requiredBytes;

    InsufficientMemoryException(Heap.Shortage shortage, String alternatives) {
        super(
                String.format(
                        Locale.ROOT,
                        "the problem needs a heap of about %.2f GiB, and this JVM has %.2f GiB%s. Start Java with -Xmx%dm, or %s",
                        shortage.required() / GIB,
                        Runtime.getRuntime().maxMemory() / GIB,
                        shortage.ofOtherJobs() == 0
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        ". That counts %.2f GiB for other solves, so it may fit once they end",
                                        shortage.ofOtherJobs() / GIB),
                        (long) Math.ceil(1.35 * shortage.required() / GIB * 4) * 256,
                        alternatives),
                null);
        this.requiredBytes = shortage.required();
    }

    /** {@code subject} says what needs the heap, as in "meshing this image". */
    InsufficientMemoryException(String subject, long requiredBytes, String remedy) {
        super(
                String.format(
                        Locale.ROOT,
                        "%s needs a heap of about %.2f GiB, and this JVM has %.2f GiB. %s",
                        subject,
                        requiredBytes / GIB,
                        Runtime.getRuntime().maxMemory() / GIB,
                        remedy),
                null);
        this.requiredBytes = requiredBytes;
    }

    InsufficientMemoryException(String subject, OutOfMemoryError cause) {
        super(
                String.format(
                        Locale.ROOT,
                        "%s ran out of memory in a heap of %.2f GiB. Start Java with a larger -Xmx, run fewer solves at once, or use a coarser mesh",
                        subject,
                        Runtime.getRuntime().maxMemory() / GIB),
                cause);
        this.requiredBytes = Runtime.getRuntime().maxMemory() + 1;
    }

    /** Returns the estimate of the heap that the problem needs. */
    public long requiredBytes() {
        return requiredBytes;
    }
}
