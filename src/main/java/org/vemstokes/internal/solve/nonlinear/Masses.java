package org.vemstokes.internal.solve.nonlinear;

import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.problem.FlowData;

/** The mass matrices of a rank's cells, in a time step's problem. */
record Masses(LinearSolves solves, FlowData data, SymmetricMatrix[] matrices) {
    /** What an implicit Euler step from a level adds to the load of the cell at a place. */
    double[] load(int place, Level level) {
        double[] product = new double[matrices[place].order()];
        matrices[place].addProduct(level.values()[place], product, 0);
        Matrices.scale(data.terms().mass(), product);
        return product;
    }

    /** The root mean square of the velocity. */
    double norm(Level level) {
        double sum = solves.parallel()
                .sum(matrices.length, 64, 1, (i, sums) -> sums[0] += Matrices.dot(level.values()[i], load(i, level)))[
                0];
        return Math.sqrt(Math.max(0, solves.communicator().sum(sum))
                / (data.terms().mass() * data.mesh().volume()));
    }

    /** The pressure that would bring all the fluid to a speed in one step, plus that speed's dynamic pressure in each of so many. */
    double pressure(double speed, int steps) {
        return speed
                * (data.terms().mass() * Math.cbrt(data.mesh().volume())
                        + steps * data.terms().density() * speed);
    }
}
