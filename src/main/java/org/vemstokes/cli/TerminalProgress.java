package org.vemstokes.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.vemstokes.ProgressListener;
import org.vemstokes.cli.conventions.EnumNames;

/** Warnings on standard error and, on a terminal, one line of progress that rewrites itself. */
record TerminalProgress(PrintWriter err, boolean interactive) implements ProgressListener, AutoCloseable {
    TerminalProgress(PrintWriter err) {
        // The launcher tests for a terminal, which Java 17 cannot do for standard error alone.
        this(err, Boolean.getBoolean("vemstokes.terminal"));
    }

    @Override
    public void phase(Phase phase) {
        show(EnumNames.of(phase) + " ...");
    }

    @Override
    public void iteration(int count, double residual) {
        show(String.format(Locale.ROOT, "iteration %d, residual %.1e", count, residual));
    }

    @Override
    public void warning(String message) {
        show("");
        err.println("Warning: " + message);
    }

    @Override
    public void close() {
        show("");
    }

    private void show(String line) {
        if (interactive) {
            err.print("\r\033[K" + line);
            err.flush();
        }
    }
}
