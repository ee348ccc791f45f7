package org.vemstokes.internal.solve;

import java.util.IdentityHashMap;
import java.util.concurrent.CancellationException;
import org.vemstokes.ProgressListener;

/**
 * Calls a listener one call at a time, however many solves and solvers share it. The listener's own monitor would not
 * do: its owner may hold that while waiting for the solve.
 */
public record SerialListener(ProgressListener listener) implements ProgressListener {
    /** The listeners that are in a call now, and the thread of each. */
    private static final IdentityHashMap<ProgressListener, Thread> CALLED = new IdentityHashMap<>();

    @Override
    public void phase(Phase phase) {
        alone(() -> listener.phase(phase));
    }

    @Override
    public void iteration(int count, double residual) {
        alone(() -> listener.iteration(count, residual));
    }

    @Override
    public void outerIteration(int count, double residual) {
        alone(() -> listener.outerIteration(count, residual));
    }

    @Override
    public void timeStep(int step, int steps, double time) {
        alone(() -> listener.timeStep(step, steps, time));
    }

    @Override
    public void refinement(int round, int cells, double share) {
        alone(() -> listener.refinement(round, cells, share));
    }

    @Override
    public void warning(String message) {
        alone(() -> listener.warning(message));
    }

    private void alone(Runnable call) {
        boolean outermost = enter();
        try {
            call.run();
        } finally {
            if (outermost) {
                synchronized (CALLED) {
                    CALLED.remove(listener);
                    CALLED.notifyAll();
                }
            }
        }
    }

    private boolean enter() {
        synchronized (CALLED) {
            if (Thread.currentThread().equals(CALLED.get(listener))) {
                return false;
            }
            try {
                while (CALLED.putIfAbsent(listener, Thread.currentThread()) != null) {
                    CALLED.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
            return true;
        }
    }
}
