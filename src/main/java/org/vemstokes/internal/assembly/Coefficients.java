package org.vemstokes.internal.assembly;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.Tangent;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/** A problem's viscosity, drag and mass, cell by cell, and the element matrices that they make. */
public record Coefficients(FlowData data) {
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

    /**
     * The stiffest cell over the softest, with drag counted at each cell's size. That of a shear-dependent fluid is not
     * known beforehand, and counts as infinite.
     */
    public double contrast() {
        if (data.terms().isShearDependent()) {
            return Double.POSITIVE_INFINITY;
        }
        if (data.terms().permeability() == null) {
            return data.contrast();
        }
        DoubleSummaryStatistics range = IntStream.range(0, data.mesh().cellCount())
                .mapToDouble(cell -> data.viscosity()[cell]
                        + data.drag(cell) * Math.pow(data.mesh().cellVolume(cell), 2.0 / 3))
                .summaryStatistics();
        return range.getMax() / range.getMin();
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
        double resistance = data.drag(cell) + data.terms().mass();
        if (resistance > 0) {
            element.addMass(resistance, matrix);
        }
        return tangent;
    }

    /** A flow's energy in a cell, the part of it that the polynomials miss, and the cell's power-law index. */
    record Energy(double whole, double missed, double index) {}

    /** A flow's energy in a cell, by viscosity and drag, in a unit of speed. It needs {@link Reach#VELOCITY} if there is drag. */
    Energy energy(int cell, StokesElement element, FullSolution solution, double unit) {
        IntFunction<Vector3> velocity = node -> solution.nodeVelocity(node).times(1 / unit);
        double[] inner = solution.inner(cell);
        Matrices.scale(1 / unit, inner);
        StokesElement.Energy shear = element.energy(velocity, inner);
        double squaredShear = (shear.consistent() + shear.stabilised()) * unit * unit;
        double viscosity = cellViscosity(cell, squaredShear);
        double drag = data.drag(cell);
        StokesElement.Energy motion = drag == 0 ? new StokesElement.Energy(0, 0) : element.massEnergy(velocity, inner);
        double missed = viscosity * shear.stabilised() + drag * motion.stabilised();
        ViscosityLaw law = data.terms().law(cell);
        double squaredRate = squaredShear / data.mesh().cellVolume(cell);
        return new Energy(
                missed + viscosity * shear.consistent() + drag * motion.consistent(),
                missed,
                law == null ? 1 : law.index(squaredRate, data.mesh().cellCentroid(cell)));
    }
}
