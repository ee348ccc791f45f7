package org.vemstokes.internal.element;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/**
 * The element of one cell, and the only way to it. Vectors are over its reduced unknowns: the rotation moments, the kept components of
 * its nodes, each along the node's frame, and the divergence moments. A kernel belongs to one task, and holds until that
 * asks its {@link CellKernels} for the next; what it returns stays valid.
 */
public interface CellKernel {
    /** The two parts of a velocity's energy in a cell, for a coefficient of 1. */
    record Energy(double consistent, double stabilised) {}

    /** A cell whose viscosity varies, and how that was linearised. */
    record Linearised(CondensedCell cell, Tangent tangent) {}

    /** The cell with a viscosity of 1, plus a multiple of the mass form. */
    CondensedCell condensed(double resistance);

    /**
     * The cell under a law, plus a multiple of the mass form.
     *
     * @param velocity the unknowns to linearise at, or null for the fluid at rest
     * @param earlier the linearisation that the velocity was solved with, if any
     */
    Linearised linearised(ViscosityLaw law, double @Nullable [] velocity, @Nullable Tangent earlier, double resistance);

    /** The integrals of the basis functions against a force's L2 projection. A uniform part counts only in the divergence moments. */
    double[] load(VectorField force, Vector3 uniform);

    /** The unknowns of a field's L2 projection. */
    double[] projection(VectorField field);

    /** The mass form, for products with velocities that have no divergence. */
    SymmetricMatrix mass();

    Convection.OnCell convection(Convection form);

    /** The viscous energy of a flow. {@code inner} is what {@link CondensedCell#recover} gives. */
    Energy energy(IntFunction<Vector3> nodeVelocity, double[] inner);

    /** The same for the mass form. */
    Energy massEnergy(IntFunction<Vector3> nodeVelocity, double[] inner);

    /** The polynomials that stand for a flow, with its pressure. */
    CellFlow flow(IntFunction<Vector3> nodeVelocity, double[] inner);
}
