package org.vemstokes.cli.conventions;

/** The statuses with which a command fails. Scripts rely on them. */
public final class ExitStatus {
    public static final int BAD_INPUT = 2;
    public static final int NOT_CONVERGED = 3;
    public static final int OUT_OF_MEMORY = 4;

    private ExitStatus() {}
}
