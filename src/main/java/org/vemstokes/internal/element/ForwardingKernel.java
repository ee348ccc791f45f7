package org.vemstokes.internal.element;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/** A kernel for special cells, which leaves what it does not do better to the general one. */
abstract class ForwardingKernel implements CellKernel {
    /** The general kernel on the same cell. */
    abstract CellKernel general();

    @Override
    public Linearised linearised(
            ViscosityLaw law, double @Nullable [] velocity, @Nullable Tangent earlier, double resistance) {
        return general().linearised(law, velocity, earlier, resistance);
    }

    @Override
    public double[] load(VectorField force, Vector3 uniform) {
        return general().load(force, uniform);
    }

    @Override
    public double[] projection(VectorField field) {
        return general().projection(field);
    }

    @Override
    public SymmetricMatrix mass() {
        return general().mass();
    }

    @Override
    public Convection.OnCell convection(Convection form) {
        return general().convection(form);
    }

    @Override
    public Energy energy(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return general().energy(nodeVelocity, inner);
    }

    @Override
    public Energy massEnergy(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return general().massEnergy(nodeVelocity, inner);
    }

    @Override
    public CellFlow flow(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return general().flow(nodeVelocity, inner);
    }
}
