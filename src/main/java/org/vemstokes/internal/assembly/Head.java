package org.vemstokes.internal.assembly;

import java.util.Arrays;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Monomials;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The hydrostatic pressure over a group with a flow rate, without which gravity would pour fluid out at the group's foot and
 * draw it in at the top. It is the cubic whose gradient fits the force best. The force is asked for on the group only, since
 * beside it there may be no fluid.
 */
final class Head implements ScalarField {
    private static final Monomials CUBICS = new Monomials(3, 3);

    /** On a flat group, some monomials have the gradients of lower ones. They are left out. */
    private static final double DEPENDENT = 1e-8;

    private final Vector3 centre;
    private final double size;
    private final double[] coefficients = new double[CUBICS.count(3)];

    Head(PolyMesh mesh, int[] faces, Quadrature rule, VectorField force) {
        double area = Arrays.stream(faces).mapToDouble(mesh::faceArea).sum();
        Vector3 mean = Arrays.stream(faces)
                .mapToObj(face -> mesh.faceCentroid(face).times(mesh.faceArea(face) / area))
                .reduce(Vector3.ZERO, Vector3::plus);
        this.centre = mean;
        this.size = Arrays.stream(faces)
                .mapToDouble(face -> mesh.faceCentroid(face).minus(mean).norm() + Math.sqrt(mesh.faceArea(face)))
                .max()
                .orElseThrow();
        // The second fit is to what the first has left, and wins back the digits that normal equations lose.
        for (int pass = 0; pass < 2; pass++) {
            double[][] equations = new double[coefficients.length][coefficients.length + 1];
            for (int face : faces) {
                Vector3 anchor = Quadrature.faceAnchor(mesh, face);
                rule.onFace(mesh, face, (dx, dy, dz, weight) -> {
                    Vector3 at = anchor.plus(Vector3.of(dx, dy, dz));
                    add(at, force.at(at.x(), at.y(), at.z()).times(size), weight / area, equations);
                });
            }
            Matrices.addScaled(1, solve(equations), coefficients);
        }
    }

    private void add(Vector3 point, Vector3 slope, double weight, double[][] equations) {
        double[] values = monomials(point);
        double[] row = new double[values.length + 1];
        for (int axis = 0; axis < 3; axis++) {
            for (int m = 0; m < values.length; m++) {
                row[m] = CUBICS.exponent(m, axis) * values[CUBICS.lowered(m, axis)];
            }
            row[values.length] = slope.get(axis) - Matrices.dot(coefficients, row);
            for (int m = 0; m < values.length; m++) {
                Matrices.addScaled(weight * row[m], row, equations[m]);
            }
        }
    }

    /** Gauss-Jordan elimination by rising degree, so that the lowest monomials that can do the work get it. */
    private static double[] solve(double[][] equations) {
        int count = equations.length;
        boolean[] kept = new boolean[count];
        for (int m = 0; m < count; m++) {
            kept[m] = equations[m][m] > DEPENDENT;
            for (int other = 0; other < count && kept[m]; other++) {
                if (other != m) {
                    Matrices.addScaled(-equations[other][m] / equations[m][m], equations[m], equations[other]);
                }
            }
        }
        double[] solution = new double[count];
        Arrays.setAll(solution, m -> kept[m] ? equations[m][count] / equations[m][m] : 0);
        return solution;
    }

    @Override
    public double at(double x, double y, double z) {
        return Matrices.dot(coefficients, monomials(Vector3.of(x, y, z)));
    }

    private double[] monomials(Vector3 point) {
        Vector3 scaled = point.minus(centre).times(1 / size);
        double[] values = new double[coefficients.length];
        CUBICS.evaluate(new double[] {scaled.x(), scaled.y(), scaled.z()}, values);
        return values;
    }
}
