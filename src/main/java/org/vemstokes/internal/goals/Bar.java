package org.vemstokes.internal.goals;

import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.Matrices;

/**
 * A quantity's value, and how wrong it may be.
 *
 * @param ofCells the part of the bar that refinement lowers; NaN if there is no bar
 * @param ofWalls the part that the walls' shape has
 * @param estimate what the dual flows alone give for the first, which can be compared from mesh to mesh
 * @param byCell where that arises, by the problem's cell
 */
public record Bar(double[] value, double ofCells, double ofWalls, double estimate, double[] byCell) {
    static Bar none(double[] value) {
        return new Bar(value, Double.NaN, 0, Double.NaN, new double[0]);
    }

    public double whole() {
        return ofCells + ofWalls;
    }

    public double size() {
        return Matrices.norm(value);
    }

    double distance(double[] other) {
        return Matrices.norm(Iterate.combined(1, value, -1, other));
    }

    Bar with(double cells, double walls) {
        return new Bar(value, cells, walls, estimate, byCell);
    }
}
