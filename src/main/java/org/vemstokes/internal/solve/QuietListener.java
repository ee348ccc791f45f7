package org.vemstokes.internal.solve;

import org.vemstokes.ProgressListener;

/** Passes on all but the warnings. */
record QuietListener(ProgressListener listener) implements ProgressListener {
    @Override
    public void phase(Phase phase) {
        listener.phase(phase);
    }

    @Override
    public void iteration(int count, double residual) {
        listener.iteration(count, residual);
    }

    @Override
    public void outerIteration(int count, double residual) {
        listener.outerIteration(count, residual);
    }

    @Override
    public void timeStep(int step, int steps, double time) {
        listener.timeStep(step, steps, time);
    }

    @Override
    public void refinement(int round, int cells, double share) {
        listener.refinement(round, cells, share);
    }

    @Override
    public void warning(String message) {}
}
