package org.vemstokes.internal.solve.nonlinear;

import org.vemstokes.internal.assembly.Iterate;

/**
 * What later time steps need of a flow, or of its error.
 *
 * @param values by own cell, its unknowns
 * @param charges those of the {@link Windkessels}
 */
record Level(double[][] values, double[] charges) {
    /** Returns {@code a this + b other}. */
    Level combined(double a, double b, Level other, LinearSolves solves) {
        return new Level(
                solves.forCells(i -> Iterate.combined(a, values[i], b, other.values[i])),
                Iterate.combined(a, charges, b, other.charges));
    }

    /** This level plus a multiple of its change since an earlier one. */
    Level beyond(Level earlier, double share, LinearSolves solves) {
        return combined(1 + share, -share, earlier, solves);
    }
}
