package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.SymmetricOperator;

/**
 * A cell in the reduced scheme. Its rotation moments are eliminated and its divergence moments are zero, which leaves the
 * nodes. The equations of the divergence moments later give the pressure beyond its mean. It is immutable, so cells may share it.
 */
public interface CondensedCell {
    /** The load of a cell with no force. */
    double[] NO_LOAD = new double[0];

    /** Over the kept components of the nodes. */
    SymmetricOperator matrix();

    /** The mean viscosity that the matrix has. */
    default double viscosity() {
        return 1;
    }

    /** Eliminates the rotation moments from a {@link CellKernel}'s load. The result may be longer, and may be the argument. */
    double[] condense(double[] load);

    /**
     * Returns the rotation moments, followed by the pressure's coefficients in the orthonormal polynomials.
     *
     * @param innerLoad the condensed load without its nodes, or {@link #NO_LOAD}
     * @param factor what the matrix is multiplied by in the system
     */
    double[] recover(double[] innerLoad, double[] nodal, double meanPressure, double factor);
}
