package org.vemstokes.internal.element;

/**
 * How a shear-dependent stress was linearised in one cell; see {@link ViscousForm}. At a point, the linear law is
 * {@code viscosity Z + softening Z0 (Z0 . (Z - Z0))}, for the shear Z and the shear Z0 of the flow it was taken at.
 */
public final class Tangent {
    final double[] viscosity;
    final double[] softening;

    /** The coefficients of the projected shear, by polynomial and then component. */
    final double[] shear;

    /** The stabilisation's product with the flow, per unit volume. */
    final double[] stabilised;

    double squaredMissed;
    double[] load;

    Tangent(int points, int strains, int size) {
        this.viscosity = new double[points];
        this.softening = new double[points];
        this.shear = new double[strains];
        this.stabilised = new double[size];
        this.load = new double[size];
    }

    /** The tangent matrix times the flow, less the true viscous forces, over the reduced unknowns. With this load, the residual is the true one. */
    public double[] load() {
        return load;
    }
}
