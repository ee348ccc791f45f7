package org.vemstokes.cli.ranks;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.vemstokes.InsufficientMemoryException;
import org.vemstokes.InvalidInputException;
import org.vemstokes.NotConvergedException;
import org.vemstokes.cli.conventions.ExitStatus;

/** How a run on several ranks ends: the exit status of all of them, and why. */
record Verdict(int status, String message) {
    static final int FAILED = 1;
    static final Verdict SUCCESS = new Verdict(0, "");

    private static final String HEAP_ADVICE =
            "Set the heap in JAVA_OPTS: that of one rank with --rank, and otherwise the sum over all ranks";

    static Verdict failure(String message) {
        return new Verdict(FAILED, message);
    }

    static Verdict of(int rank, Throwable thrown) {
        if (thrown instanceof NotConvergedException) {
            return new Verdict(ExitStatus.NOT_CONVERGED, String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof InvalidInputException) {
            return new Verdict(ExitStatus.BAD_INPUT, "rank " + rank + ": " + thrown.getMessage());
        }
        if (thrown instanceof InsufficientMemoryException) {
            return new Verdict(
                    ExitStatus.OUT_OF_MEMORY, "rank " + rank + ": " + thrown.getMessage() + ". " + HEAP_ADVICE);
        }
        // MPJ wraps what it catches.
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return new Verdict(
                        ExitStatus.OUT_OF_MEMORY,
                        "rank " + rank + " ran out of memory with a heap of "
                                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB. " + HEAP_ADVICE);
            }
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return failure("rank " + rank + " failed: " + trace.toString().strip());
    }

    void print(PrintWriter err) {
        if (status != 0) {
            err.println("vemstokes: " + message);
        }
    }
}
