package org.vemstokes.internal.assembly;

import java.util.Arrays;
import org.vemstokes.mesh.Vector3;

/**
 * A solution of the full scheme, as the unknowns of one rank's cells.
 *
 * @param velocity the nodes' components, each along its node's frame
 * @param inner for each cell, what {@link CondensedElement#recover} gives
 * @param residual the reactions at the prescribed unknowns, negated
 */
public record FullSolution(BoundaryValues boundary, double[] velocity, double[] inner, double[] residual) {

    public Discretisation discretisation() {
        return boundary.discretisation();
    }

    /** A node's Cartesian velocity. The first nodes are the vertices. */
    public Vector3 nodeVelocity(int node) {
        return boundary.constraints().vectorAt(velocity, node);
    }

    /** A cell's part of {@link #inner()}. */
    public double[] inner(int cell) {
        int count = inner.length / boundary.space().mesh.cellCount();
        return Arrays.copyOfRange(inner, count * cell, count * (cell + 1));
    }
}
