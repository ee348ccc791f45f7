package org.vemstokes.internal.fields;

import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/**
 * What one pass over a rank's cells gives.
 *
 * @param vertexPressures by vertex of the pieces
 * @param momenta by piece, the three integrals of its velocity
 */
public record Means(DiscreteFlow flow, double[] vertexPressures, double[] momenta) {
    /** Every rank must ask. */
    public static Means of(DiscreteFlow flow, Parallel parallel) {
        double[] momenta = new double[3 * flow.space.mesh.cellCount()];
        double[] pressures = flow.vertexPressures(parallel, (piece, polynomials) -> {
            Vector3 momentum = polynomials.momentum(flow.space, piece);
            for (int axis = 0; axis < 3; axis++) {
                momenta[3 * piece + axis] = momentum.get(axis);
            }
        });
        return new Means(flow, pressures, momenta);
    }

    /** A component of the mean velocity in one of the problem's cells. */
    public double velocity(int cell, int axis) {
        double sum = 0;
        double volume = 0;
        for (int piece : flow.rankPart().piecesOf(cell)) {
            sum += momenta[3 * piece + axis];
            volume += flow.space.mesh.cellVolume(piece);
        }
        return sum / volume;
    }
}
