package org.vemstokes.internal.goals;

import org.vemstokes.internal.solve.Ending;

/** A solve on the way to a bar has not converged. */
@SuppressWarnings("serial")
public final class Unsolved extends RuntimeException {
    private final transient Ending.Failure failure;

    private Unsolved(Ending.Failure failure) {
        super(failure.reason());
        this.failure = failure;
    }

    /** The flow of an ending that has one. */
    static Ending.Flow flow(Ending ending) {
        if (ending instanceof Ending.Failure failure) {
            throw new Unsolved(failure);
        }
        return (Ending.Flow) ending;
    }

    public Ending.Failure failure() {
        return failure;
    }
}
