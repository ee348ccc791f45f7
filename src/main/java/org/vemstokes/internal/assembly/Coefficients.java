package org.vemstokes.internal.assembly;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.CellKernel;
import org.vemstokes.internal.element.CondensedCell;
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

    /** What a cell's {@link #condensed condensed} matrix is multiplied by in the system. */
    double factor(int cell) {
        return data.terms().law(cell) == null ? data.viscosity()[cell] : 1;
    }

    /** A cell's matrix for the fluid at rest. */
    public CondensedCell condensed(int cell, CellKernel kernel) {
        ViscosityLaw law = data.terms().law(cell);
        return law == null
                ? kernel.condensed(resistance(cell) / factor(cell))
                : kernel.linearised(law, null, null, resistance(cell)).cell();
    }

    /** The coefficient of the mass form. */
    public double resistance(int cell) {
        return data.drag(cell) + data.terms().mass();
    }

    /** A flow's energy in a cell, the part of it that the polynomials miss, and the cell's power-law index. */
    public record Energy(double whole, double missed, double index) {}

    /** A flow's energy in a cell, by viscosity and drag, in a unit of speed. It needs {@link Reach#VELOCITY} if there is drag. */
    public Energy energy(int cell, CellKernel kernel, FullSolution solution, double unit) {
        IntFunction<Vector3> velocity = node -> solution.nodeVelocity(node).times(1 / unit);
        double[] inner = solution.inner(cell);
        Matrices.scale(1 / unit, inner);
        CellKernel.Energy shear = kernel.energy(velocity, inner);
        double squaredShear = (shear.consistent() + shear.stabilised()) * unit * unit;
        double viscosity = cellViscosity(cell, squaredShear);
        double drag = data.drag(cell);
        CellKernel.Energy motion = drag == 0 ? new CellKernel.Energy(0, 0) : kernel.massEnergy(velocity, inner);
        double missed = viscosity * shear.stabilised() + drag * motion.stabilised();
        ViscosityLaw law = data.terms().law(cell);
        double squaredRate = squaredShear / data.mesh().cellVolume(cell);
        return new Energy(
                missed + viscosity * shear.consistent() + drag * motion.consistent(),
                missed,
                law == null ? 1 : law.index(squaredRate, data.mesh().cellCentroid(cell)));
    }
}
