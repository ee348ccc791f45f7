package org.vemstokes.internal.element;

import static org.vemstokes.internal.element.TetrahedronForm.GRADIENTS;
import static org.vemstokes.internal.element.TetrahedronForm.POINTS;
import static org.vemstokes.internal.element.TetrahedronForm.vector;

import java.util.Arrays;
import org.vemstokes.mesh.Vector3;

/** Writes a flow on a tetrahedron in the monomials of the cell's frame. */
final class TetrahedronFlow {
    private TetrahedronFlow() {}

    /**
     * The field must be derived and stressed.
     *
     * @param unit the length that the parameters count in
     * @param pressure in the orthonormal polynomials, which are 1 and the frame's coordinates
     */
    static CellFlow of(
            Monomials monomials,
            CellFrame frame,
            double[] parameters,
            double unit,
            TetrahedronField field,
            double[] pressure) {
        double[][] barycentric = new double[4][4];
        double[] gradient = new double[4 * 9];
        for (int k = 0; k < 4; k++) {
            Vector3 slope = frame.axes().toComponents(vector(parameters, GRADIENTS + 3 * k));
            barycentric[k][0] = 0.25;
            for (int axis = 0; axis < 3; axis++) {
                barycentric[k][1 + axis] = slope.get(axis) * frame.spreads()[axis] / unit;
            }
            for (int i = 0; i < 36; i += 3) {
                TetrahedronField.add(barycentric[k][i / 9] / unit, field.gradients, 9 * k + i % 9, gradient, i);
            }
        }
        double[] velocity = quadratic(monomials, barycentric, TetrahedronLoads.TABLES.project(parameters, field));
        return new CellFlow(
                monomials,
                frame,
                velocity,
                gradient,
                pressure.clone(),
                field.energy().consistent() / 2);
    }

    /** The quadratic through ten values is the sum over k of lambda_k times a linear function. */
    private static double[] quadratic(Monomials monomials, double[][] barycentric, double[] values) {
        double[] coefficients = new double[3 * POINTS];
        double[] linear = new double[12];
        for (int k = 0; k < 4; k++) {
            Arrays.fill(linear, 0);
            TetrahedronField.add(-1, values, 3 * k, linear, 0);
            for (int i = 0; i < 16; i++) {
                TetrahedronField.add(
                        2 * barycentric[i / 4][i % 4],
                        values,
                        3 * TetrahedronForm.middle(k, i / 4),
                        linear,
                        3 * (i % 4));
            }
            for (int i = 0; i < 16; i++) {
                TetrahedronField.add(
                        barycentric[k][i / 4], linear, 3 * (i % 4), coefficients, 3 * monomials.product(i / 4, i % 4));
            }
        }
        return coefficients;
    }
}
