package org.vemstokes.internal.fields;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/**
 * Where the viscosity varies inside a cell, the stress of a polynomial flow is no polynomial. The part of it that the cell's strains cannot
 * feel is out of balance, and its energy is an error that the stabilisation does not see.
 */
final class RoughStress {
    private record Sample(double weight, double[] monomials, double[] stress) {}

    private RoughStress() {}

    /** In a unit of speed. A fluid of index n yields 1 / n times as much to a wrong stress. */
    static double energy(DiscreteFlow flow, int cell, CellFlow polynomials, double unit) {
        ViscosityLaw law = flow.boundary.data().terms().law(cell);
        if (law == null) {
            return 0;
        }
        Vector3 anchor = Quadrature.cellAnchor(flow.space.mesh, cell);
        List<Sample> samples = new ArrayList<>();
        flow.space.loadRule.onCell(flow.space.mesh, cell, (dx, dy, dz, weight) -> {
            Vector3 offset = Vector3.of(dx, dy, dz);
            FlowState state = polynomials.atOffset(offset);
            double viscosity = flow.viscosity(cell, state, anchor.plus(offset));
            Tensor3 stress = new FlowState(Vector3.ZERO, state.velocityGradient(), 0).stress(viscosity / unit);
            samples.add(new Sample(
                    weight / viscosity / law.index(DiscreteFlow.squaredRate(state), anchor.plus(offset)),
                    polynomials.lowMonomials(offset),
                    Stream.of(stress.x(), stress.y(), stress.z())
                            .flatMapToDouble(row -> DoubleStream.of(row.x(), row.y(), row.z()))
                            .toArray()));
        });
        return leastSquares(samples) / 2;
    }

    /** What is left of the stress beside its best polynomial. A cell that is not convex has negative weights, whose sizes serve for an estimate. */
    private static double leastSquares(List<Sample> samples) {
        int count = samples.get(0).monomials.length;
        double[][] gram = new double[count][count];
        double[][] coefficients = new double[count][9];
        for (Sample sample : samples) {
            for (int i = 0; i < count; i++) {
                Matrices.addScaled(Math.abs(sample.weight) * sample.monomials[i], sample.monomials, gram[i]);
                Matrices.addScaled(Math.abs(sample.weight) * sample.monomials[i], sample.stress, coefficients[i]);
            }
        }
        IntStream.range(0, count).forEach(i -> gram[i][i] *= 1 + 1e-12);
        Cholesky.factor(gram, count);
        Triangular.solveBoth(gram, coefficients);
        double squares = 0;
        for (Sample sample : samples) {
            for (int i = 0; i < count; i++) {
                Matrices.addScaled(-sample.monomials[i], coefficients[i], sample.stress);
            }
            squares += Math.abs(sample.weight) * Matrices.dot(sample.stress, sample.stress);
        }
        return squares;
    }
}
