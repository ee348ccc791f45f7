package org.vemstokes.internal.element;

import static org.vemstokes.internal.element.TetrahedronField.BUBBLES;
import static org.vemstokes.internal.element.TetrahedronField.add;
import static org.vemstokes.internal.element.TetrahedronField.dot;
import static org.vemstokes.internal.element.TetrahedronForm.GRADIENTS;
import static org.vemstokes.internal.element.TetrahedronForm.OFFSETS;
import static org.vemstokes.internal.element.TetrahedronForm.POINTS;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;

/**
 * What a force does on the variables of the {@link TetrahedronForm}, as tables over the values of its projection at the ten points. Their transposes give a velocity's projection.
 *
 * <p>Let F be the force's projection on P_2, and w a velocity less its quadratic. Then {@code (F, w) = (F, P w) + (grad phi, w - P w)}, with the
 * H1 projection P and the cubic {@code phi(x) = x . (the mean of F from the centroid to x)}. In barycentric coordinates, the projections of the
 * bubbles are the same on every tetrahedron, and phi is linear in the numbers {@code d_k . f_p}, for corner k and point p.
 */
final class TetrahedronLoads {
    static final TetrahedronLoads TABLES = new TetrahedronLoads();

    /** By point of the rule, its barycentric coordinates. */
    final double[][] points;

    /** By point, and by point of the rule: the weight of a value there in the L2 projection on P_2. */
    private final double[][] projection;

    /** The inverse of the quadratic basis functions' means of products. */
    private final double[][] inverseMass = new double[POINTS][POINTS];

    /** By quadratic basis function and then projected bubble, and by point: the mean of its product with the point's basis function. */
    private final double[][] values = new double[POINTS + BUBBLES][POINTS];

    /**
     * Over {@code 4 p + k}. Row {@code 4 b + m} is minus the mean of projected bubble b times phi's derivative by barycentric coordinate m. The last
     * four are the mean of each coordinate times phi, less its mean.
     */
    private final double[][] slopes = new double[4 * BUBBLES + 4][4 * POINTS];

    private TetrahedronLoads() {
        double[][] rule = new Quadrature(3).tetrahedron;
        this.points = Arrays.stream(rule).map(TetrahedronLoads::barycentric).toArray(double[][]::new);
        this.projection = new double[POINTS][rule.length];
        for (int p = 0; p < rule.length; p++) {
            double[] at = functions(points[p]);
            for (int n = 0; n < POINTS; n++) {
                projection[n][p] = 6 * rule[p][3] * at[n];
                inverseMass[n][n] = 1;
                for (int m = 0; m < values.length; m++) {
                    values[m][n] += projection[n][p] * at[m];
                }
            }
        }
        double[][] mass = Matrices.copy(Block.of(values), POINTS, POINTS);
        Cholesky.factor(mass, POINTS);
        Triangular.solveBoth(mass, projection);
        Triangular.solveBoth(mass, inverseMass);
        double[] mean = new double[4 * POINTS];
        for (double[] point : new Quadrature(4).tetrahedron) {
            double[] at = barycentric(point);
            double[] functions = functions(at);
            double[] phi = potential(at);
            Matrices.addScaled(6 * point[3], phi, mean);
            for (int m = 0; m < 4; m++) {
                Matrices.addScaled(6 * point[3] * (at[m] - 0.25), phi, slopes[4 * BUBBLES + m]);
                double[] derivative = derivative(at, m);
                for (int bubble = 0; bubble < BUBBLES; bubble++) {
                    Matrices.addScaled(-6 * point[3] * functions[POINTS + bubble], derivative, slopes[4 * bubble + m]);
                }
            }
        }
        for (int face = 0; face < 4; face++) {
            addFace(face, mean);
        }
    }

    /** Sets a field's forces from a force's samples at the rule's points, times the volume. Both tables have three entries a point. */
    void load(double[] samples, double[] parameters, TetrahedronField field) {
        double[] force = new double[3 * POINTS];
        double[] along = new double[4 * POINTS];
        for (int point = 0; point < POINTS; point++) {
            combine(projection[point], samples, force, 3 * point);
            for (int k = 0; k < 4; k++) {
                along[4 * point + k] = dot(force, 3 * point, parameters, OFFSETS + 3 * k);
            }
        }
        field.clearForces();
        for (int n = 0; n < values.length; n++) {
            combine(values[n], force, n < POINTS ? field.onValues : field.onBubbles, 3 * (n % POINTS));
        }
        for (int row = 0; row < 4 * BUBBLES; row++) {
            add(
                    Matrices.dot(slopes[row], along),
                    parameters,
                    GRADIENTS + 3 * (row % 4),
                    field.onBubbles,
                    3 * (row / 4));
        }
        for (int k = 0; k < 4; k++) {
            field.onDivergences[k] = Matrices.dot(slopes[4 * BUBBLES + k], along);
        }
    }

    /** The L2 projection of a derived field of constant divergence, at the ten points. */
    double[] project(double[] parameters, TetrahedronField field) {
        double[] along = new double[4 * POINTS];
        for (int row = 0; row < slopes.length; row++) {
            double weight = row < 4 * BUBBLES
                    ? dot(parameters, GRADIENTS + 3 * (row % 4), field.bubbles, 3 * (row / 4))
                    : field.divergences[row % 4];
            double[] slope = slopes[row];
            for (int i = 0; i < along.length; i++) {
                along[i] += weight * slope[i];
            }
        }
        double[] moments = new double[3 * POINTS];
        for (int point = 0; point < POINTS; point++) {
            for (int bubble = 0; bubble < BUBBLES; bubble++) {
                add(values[POINTS + bubble][point], field.bubbles, 3 * bubble, moments, 3 * point);
            }
            for (int k = 0; k < 4; k++) {
                add(along[4 * point + k], parameters, OFFSETS + 3 * k, moments, 3 * point);
            }
        }
        double[] projected = Arrays.copyOf(field.values, 3 * POINTS);
        for (int point = 0; point < POINTS; point++) {
            combine(inverseMass[point], moments, projected, 3 * point);
        }
        return projected;
    }

    /** Adds a weighted sum of vectors to one. */
    private static void combine(double[] weights, double[] vectors, double[] target, int at) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < weights.length; i++) {
            x += weights[i] * vectors[3 * i];
            y += weights[i] * vectors[3 * i + 1];
            z += weights[i] * vectors[3 * i + 2];
        }
        target[at] += x;
        target[at + 1] += y;
        target[at + 2] += z;
    }

    /** The flux of a face's bubble, whose area vector is {@code -3 volume g}, against phi less its mean. */
    private void addFace(int face, double[] mean) {
        LineRule outer = LineRule.gauss(3, 1);
        LineRule inner = LineRule.gauss(3, 0);
        Matrices.addScaled(3, mean, slopes[5 * face]);
        for (int i = 0; i < 9; i++) {
            double[] at = new double[4];
            at[face ^ 1] = outer.points()[i / 3];
            at[face ^ 2] = (1 - at[face ^ 1]) * inner.points()[i % 3];
            at[face ^ 3] = 1 - at[face ^ 1] - at[face ^ 2];
            double bubble = 4 - 6 * Matrices.dot(at, at);
            Matrices.addScaled(
                    -6 * outer.weights()[i / 3] * inner.weights()[i % 3] * bubble, potential(at), slopes[5 * face]);
        }
    }

    /** Five points give a cubic's derivative exactly. */
    private static double[] derivative(double[] at, int coordinate) {
        double[] sum = new double[4 * POINTS];
        for (int step : new int[] {-2, -1, 1, 2}) {
            double[] moved = at.clone();
            moved[coordinate] += step / 4.0;
            Matrices.addScaled(Math.abs(step) == 1 ? 8.0 * step / 3 : -step / 6.0, potential(moved), sum);
        }
        return sum;
    }

    /** Simpson's rule gives the mean along the ray. */
    private static double[] potential(double[] at) {
        double[] ofPoints = new double[POINTS];
        for (int step = 0; step < 3; step++) {
            double share = step / 2.0;
            double[] inner = new double[4];
            for (int k = 0; k < 4; k++) {
                inner[k] = 0.25 + share * (at[k] - 0.25);
            }
            double[] basis = functions(inner);
            for (int n = 0; n < 10; n++) {
                ofPoints[n] += (step == 1 ? 4 : 1) * basis[n] / 6;
            }
        }
        double[] phi = new double[4 * ofPoints.length];
        for (int i = 0; i < phi.length; i++) {
            phi[i] = at[i % 4] * ofPoints[i / 4];
        }
        return phi;
    }

    /** The ten quadratic basis functions, and the H1 projections of the five bubbles. */
    private static double[] functions(double[] at) {
        double[] functions = new double[15];
        functions[14] = 2.5;
        for (int k = 0; k < 4; k++) {
            double centred = at[k] - 0.25;
            functions[k] = at[k] * (2 * at[k] - 1);
            for (int j = 0; j < k; j++) {
                functions[TetrahedronForm.middle(j, k)] = 4 * at[j] * at[k];
            }
            functions[10 + k] = 10 * centred * centred - 3 * centred - 0.375;
            functions[14] -= 10 * centred * centred;
        }
        return functions;
    }

    private static double[] barycentric(double[] point) {
        return new double[] {point[0], point[1], point[2], 1 - point[0] - point[1] - point[2]};
    }
}
