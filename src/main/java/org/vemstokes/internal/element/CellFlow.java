package org.vemstokes.internal.element;

import java.util.function.IntFunction;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.Vector3;

/** The polynomials that stand for a flow in one cell: its pressure and the L2 projections of velocity and gradient. */
public final class CellFlow {
    private final Monomials monomials;
    private final CellFrame frame;
    // By monomial: the three Cartesian components.
    private final double[][] velocity;
    // By monomial: the nine Cartesian entries of the gradient, row by row, then the pressure.
    private final double[][] lower;
    private final double squaredStrain;

    /** {@code inner} is what {@link CondensedElement#recover} gives. */
    public CellFlow(VirtualSpace space, int cell, IntFunction<Vector3> nodeVelocity, double[] inner) {
        CellSpace local = new CellSpace(space, cell);
        this.monomials = space.spatial;
        this.frame = local.integrals.frame;
        double[] unknowns = new double[local.size];
        for (int i = 0; i < local.nodeCount; i++) {
            Vector3 value = frame.axes().toComponents(nodeVelocity.apply(local.integrals.nodes[i]));
            for (int c = 0; c < 3; c++) {
                unknowns[c * local.nodeCount + i] = value.get(c);
            }
        }
        System.arraycopy(inner, 0, unknowns, local.firstRotation, space.rotationMoments());
        double[] moments = Matrices.times(local.moments(), unknowns);
        int count = moments.length / 3;
        this.velocity = new double[count][];
        for (int m = 0; m < count; m++) {
            Vector3 moment = frame.axes().fromComponents(moments[m], moments[count + m], moments[2 * count + m]);
            velocity[m] = new double[] {moment.x(), moment.y(), moment.z()};
        }
        local.toCoefficients(velocity);
        this.lower = new double[local.orthonormal.length][10];
        double strain = 0;
        for (int j = 0; j < lower.length; j++) {
            for (int c = 0; c < 3; c++) {
                double[][][] rows = local.gradient[c];
                Vector3 slope = frame.axes()
                        .fromComponents(
                                Matrices.dot(rows[0][j], unknowns),
                                Matrices.dot(rows[1][j], unknowns),
                                Matrices.dot(rows[2][j], unknowns));
                for (int entry = 0; entry < 9; entry++) {
                    lower[j][entry] += frame.axes().direction(c).get(entry / 3) * slope.get(entry % 3);
                }
            }
            for (int entry = 0; entry < 9; entry++) {
                double symmetric = (lower[j][entry] + lower[j][3 * (entry % 3) + entry / 3]) / 2;
                strain += symmetric * symmetric;
            }
            lower[j][9] = inner[space.rotationMoments() + j];
        }
        this.squaredStrain = strain * frame.volume();
        Triangular.solve(Block.of(local.orthonormal), lower.length, Block.of(lower), 10);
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
        double[] values = new double[velocity.length];
        monomials.evaluate(frame.coordinates(offset), values);
        double pressure = 0;
        for (int m = 0; m < lower.length; m++) {
            pressure += values[m] * lower[m][9];
        }
        Tensor3 gradient = new Tensor3(combine(values, lower, 0), combine(values, lower, 3), combine(values, lower, 6));
        return new FlowState(combine(values, velocity, 0), gradient, pressure);
    }

    private static Vector3 combine(double[] values, double[][] coefficients, int first) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int m = 0; m < coefficients.length; m++) {
            x += values[m] * coefficients[m][first];
            y += values[m] * coefficients[m][first + 1];
            z += values[m] * coefficients[m][first + 2];
        }
        return Vector3.of(x, y, z);
    }
}
