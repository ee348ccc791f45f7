package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/** The kernel that serves any cell at any degree. It works the projections out anew on each. */
final class PolyhedronKernel implements CellKernel {
    private final StokesElement element;
    private final Workspaces workspaces = new Workspaces();

    PolyhedronKernel(StokesElement element) {
        this.element = element;
    }

    PolyhedronKernel moveTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        element.moveTo(cell, frames, faces);
        return this;
    }

    /** Moves on to a cell that is congruent with the one that it was moved to. */
    void shiftTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        element.shiftTo(cell, frames, faces);
    }

    @Override
    public StoredCell condensed(double resistance) {
        return condensed(matrix -> element.addStiffness(1, matrix), resistance);
    }

    @Override
    public Linearised linearised(
            ViscosityLaw law, double @Nullable [] velocity, @Nullable Tangent earlier, double resistance) {
        Tangent[] tangent = new Tangent[1];
        StoredCell cell =
                condensed(matrix -> tangent[0] = element.writeStiffness(law, velocity, earlier, matrix), resistance);
        return new Linearised(
                cell.withViscosity(Arrays.stream(tangent[0].viscosity).average().orElseThrow()), tangent[0]);
    }

    private StoredCell condensed(Consumer<double[][]> stiffness, double resistance) {
        return StoredCell.of(
                element,
                resistance > 0 ? stiffness.andThen(matrix -> element.addMass(resistance, matrix)) : stiffness,
                workspaces);
    }

    @Override
    public double[] load(VectorField force, Vector3 uniform) {
        return element.reduction().reduce(element.load(force, uniform));
    }

    @Override
    public double[] projection(VectorField field) {
        return element.reducedProjection(field);
    }

    @Override
    public SymmetricMatrix mass() {
        return element.reducedMass();
    }

    @Override
    public Convection.OnCell convection(Convection form) {
        return form.on(element);
    }

    @Override
    public Energy energy(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return element.energy(nodeVelocity, inner);
    }

    @Override
    public Energy massEnergy(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return element.massEnergy(nodeVelocity, inner);
    }

    @Override
    public CellFlow flow(IntFunction<Vector3> nodeVelocity, double[] inner) {
        return new CellFlow(element.local, nodeVelocity, inner);
    }
}
