package org.vemstokes.internal.assembly;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.Tangent;
import org.vemstokes.internal.element.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/** A problem's viscosity, drag and mass, cell by cell, and the element matrices that they make. */
public record Coefficients(FlowData data) {
    /** The viscosity over the permeability. */
    public double drag(int cell) {
        double[] permeability = data.terms().permeability();
        return permeability == null ? 0 : data.viscosity()[cell] / permeability[cell];
    }

    /** The viscosity where the shear rate has this square. */
    public double viscosity(int cell, double squaredRate, Vector3 point) {
        ViscosityLaw law = data.terms().law(cell);
        return law == null ? data.viscosity()[cell] : law.at(squaredRate, point);
    }

    /** The viscosity at a cell's centroid, given the integral of the shear rate's square over the cell. */
    public double cellViscosity(int cell, double squaredShear) {
        return data.terms().law(cell) == null
                ? data.viscosity()[cell]
                : viscosity(
                        cell,
                        squaredShear / data.mesh().cellVolume(cell),
                        data.mesh().cellCentroid(cell));
    }

    /** For each body, whether drag or mass resists its rigid motions. */
    public boolean[] heldBodies() {
        boolean[] held = new boolean[data.mesh().bodyCount()];
        for (int cell = 0; cell < data.mesh().cellCount() && data.terms().resistsMotion(); cell++) {
            held[data.mesh().cellBody(cell)] |= drag(cell) + data.terms().mass() > 0;
        }
        return held;
    }

    /**
     * How far the system is from a plain one of uniform viscosity: the largest stiffness of a cell, with drag counted at the
     * cell's size, over the least viscosity. That of a shear-dependent fluid is not known beforehand, and counts as infinite.
     */
    public double contrast() {
        if (data.terms().isShearDependent()) {
            return Double.POSITIVE_INFINITY;
        }
        double drag = 0;
        for (int cell = 0; cell < data.mesh().cellCount() && data.terms().permeability() != null; cell++) {
            double size = Math.cbrt(data.mesh().cellVolume(cell));
            drag = Math.max(drag, drag(cell) * size * size / data.viscosity()[cell]);
        }
        return data.contrast() * (1 + drag);
    }

    /**
     * Writes a cell's matrix into a zero upper triangle, and returns its linearisation if its viscosity varies.
     *
     * @param velocity the reduced unknowns to linearise at, or null for the fluid at rest
     */
    public @Nullable Tangent write(
            int cell,
            StokesElement element,
            double @Nullable [] velocity,
            @Nullable Tangent earlier,
            double[][] matrix) {
        ViscosityLaw law = data.terms().law(cell);
        Tangent tangent = null;
        if (law == null) {
            element.addStiffness(data.viscosity()[cell], matrix);
        } else {
            tangent = element.writeStiffness(law, velocity, earlier, matrix);
        }
        double resistance = drag(cell) + data.terms().mass();
        if (resistance > 0) {
            element.addMass(resistance, matrix);
        }
        return tangent;
    }

    /** A flow's energy in a cell, by viscosity and drag. It needs {@link Reach#VELOCITY} if there is drag. */
    StokesElement.Energy energy(int cell, StokesElement element, FullSolution solution) {
        StokesElement.Energy shear = element.energy(solution::nodeVelocity, solution.inner(cell));
        double viscosity = cellViscosity(cell, shear.consistent() + shear.stabilised());
        double drag = drag(cell);
        StokesElement.Energy motion = drag == 0
                ? new StokesElement.Energy(0, 0)
                : element.massEnergy(solution::nodeVelocity, solution.inner(cell));
        return new StokesElement.Energy(
                viscosity * shear.consistent() + drag * motion.consistent(),
                viscosity * shear.stabilised() + drag * motion.stabilised());
    }
}
