package org.vemstokes;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;

/**
 * The steps of an unsteady run from time 0, for {@link StokesSolver#solve(StokesProblem, TimeSteps)}. It is immutable:
 * each {@code with} method returns a new one.
 */
public final class TimeSteps {
    private static final int MOST = 100_000_000;

    /** Gets the flow after each step. It runs on the solve's thread, and an exception ends the run. */
    @FunctionalInterface
    public interface Listener {
        /** A step has ended at this time. Only the last step's flow has an error indicator. */
        void step(double time, StokesSolution flow);
    }

    private final double end;
    private final int count;
    final @Nullable VectorField initial;
    final @Nullable Listener listener;

    private TimeSteps(double end, int count, @Nullable VectorField initial, @Nullable Listener listener) {
        this.end = end;
        this.count = count;
        this.initial = initial;
        this.listener = listener;
    }

    /** Returns equal steps from rest. If {@code step} does not divide {@code end}, they are shortened until it does. */
    public static TimeSteps until(double end, double step) {
        if (!(end > 0 && Double.isFinite(end))) {
            throw new InvalidInputException("the end time must be positive and finite, not " + end);
        }
        if (!(step > 0 && step <= end * (1 + 1e-9))) {
            throw new InvalidInputException(
                    "the time step must be positive and at most the end time " + end + ", not " + step);
        }
        double count = Math.ceil(end / step * (1 - 1e-9));
        if (count > MOST) {
            throw new InvalidInputException("a time step of " + step + " makes more than " + MOST + " steps");
        }
        return new TimeSteps(end, (int) count, null, null);
    }

    /** Starts from this velocity. The first step removes any divergence from it. */
    public TimeSteps withInitial(VectorField velocity) {
        Arguments.require(velocity, "velocity");
        return new TimeSteps(end, count, StokesProblem.Builder.finite("the initial velocity", velocity), listener);
    }

    /** Gives each step's flow to a listener. */
    public TimeSteps withListener(Listener other) {
        Arguments.require(other, "other");
        return new TimeSteps(end, count, initial, other);
    }

    /** Returns the number of steps. */
    public int count() {
        return count;
    }

    /** Returns the time after this many steps. */
    public double time(int steps) {
        return steps == count ? end : end * steps / count;
    }
}
