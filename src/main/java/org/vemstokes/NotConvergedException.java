package org.vemstokes;

/** A solve did not reach its tolerance, or a time step went unstable. There is no solution, only the report. */
public final class NotConvergedException extends VemStokesException {
    private static final long serialVersionUID = 1L;

    private final transient SolveReport report;

    NotConvergedException(SolveReport report, String message) {
        super(message, null);
        this.report = report;
    }

    /** Returns the figures of the failed solve. */
    public SolveReport report() {
        return report;
    }
}
