package org.vemstokes.internal.assembly;

/**
 * A solution of the full scheme, as its unknowns.
 *
 * @param velocity the nodes' components, each along its node's frame
 * @param inner for each cell, what {@link CondensedElement#recover} gives
 * @param residual the reactions at the prescribed unknowns, negated
 */
public record FullSolution(
        BoundaryValues boundary, boolean[] closedBodies, double[] velocity, double[] inner, double[] residual) {}
