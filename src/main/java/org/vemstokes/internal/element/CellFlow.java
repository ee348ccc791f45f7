package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.Vector3;

/** The polynomials that stand for a flow in one cell: its pressure and the L2 projections of velocity and gradient. */
public final class CellFlow {
    private final Monomials monomials;
    private final CellFrame frame;

    /** By component along the cell's axes, and monomial. */
    private final double[][] velocity;

    /** By component, axis and monomial. */
    private final double[][][] gradient = new double[3][][];

    private final double[] pressure;
    private final double squaredStrain;

    /** {@code inner} is what {@link CondensedElement#recover} gives. */
    public CellFlow(VirtualSpace space, int cell, IntFunction<Vector3> nodeVelocity, double[] inner) {
        CellSpace local = new CellSpace(space, Reach.VELOCITY, 1).moveTo(cell, node -> Frame.CARTESIAN);
        this.monomials = space.spatial;
        this.frame = local.integrals.frame;
        double[] unknowns = local.unknowns.values(local.integrals.nodes, nodeVelocity, inner);
        double[] coefficients = Matrices.times(local.l2Projection(), unknowns);
        int count = local.polynomialCount();
        this.velocity = new double[3][];
        double[] component = new double[local.scalar.width()];
        for (int c = 0; c < 3; c++) {
            velocity[c] = Arrays.copyOfRange(coefficients, c * count, (c + 1) * count);
            local.component(c, unknowns, component);
            gradient[c] = new double[3][];
            for (int axis = 0; axis < 3; axis++) {
                gradient[c][axis] = Matrices.times(local.scalar.gradient[axis], component);
            }
        }
        this.squaredStrain = frame.volume() * squaredStrain(gradient);
        this.pressure = Arrays.copyOfRange(
                inner, space.rotationMoments(), space.rotationMoments() + local.scalar.orthonormal.length);
        toMonomials(local.scalar.orthonormal, pressure);
        for (int entry = 0; entry < 9; entry++) {
            toMonomials(local.scalar.orthonormal, gradient[entry / 3][entry % 3]);
        }
    }

    private static double squaredStrain(double[][][] orthonormalGradient) {
        double sum = 0;
        for (int entry = 0; entry < 9; entry++) {
            double[] slope = orthonormalGradient[entry / 3][entry % 3];
            double[] mirrored = orthonormalGradient[entry % 3][entry / 3];
            for (int q = 0; q < slope.length; q++) {
                sum += (slope[q] + mirrored[q]) * (slope[q] + mirrored[q]) / 4;
            }
        }
        return sum;
    }

    private static void toMonomials(double[][] orthonormal, double[] coefficients) {
        for (int i = coefficients.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < coefficients.length; j++) {
                coefficients[i] -= orthonormal[i][j] * coefficients[j];
            }
            coefficients[i] /= orthonormal[i][i];
        }
    }

    /** The integral of the strain's square. */
    public double squaredStrain() {
        return squaredStrain;
    }

    public FlowState at(Vector3 point) {
        return atOffset(point.minus(frame.anchor()));
    }

    /** The state at an offset from {@link Quadrature#cellAnchor}. */
    public FlowState atOffset(Vector3 offset) {
        double[] values = new double[velocity[0].length];
        monomials.evaluate(frame.coordinates(offset, new double[3]), values);
        Frame axes = frame.axes();
        Vector3 first = vector(gradient[0], values);
        Vector3 second = vector(gradient[1], values);
        Vector3 third = vector(gradient[2], values);
        IntFunction<Vector3> row = i -> first.times(axes.first().get(i))
                .plus(second.times(axes.second().get(i)))
                .plus(third.times(axes.third().get(i)));
        return new FlowState(
                vector(velocity, values),
                new Tensor3(row.apply(0), row.apply(1), row.apply(2)),
                Matrices.dot(pressure, values));
    }

    private Vector3 vector(double[][] components, double[] values) {
        return frame.axes()
                .fromComponents(
                        Matrices.dot(components[0], values),
                        Matrices.dot(components[1], values),
                        Matrices.dot(components[2], values));
    }
}
