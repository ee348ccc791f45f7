package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;

/**
 * What a force does on the variables of the {@link TetrahedronForm}, as tables over its values at the points of the load's rule.
 *
 * <p>Let F be the force's projection on P_2, and w a velocity less its quadratic. Then {@code (F, w) = (F, P w) + (grad phi, w - P w)}, with the
 * H1 projection P and the cubic {@code phi(x) = x . (the mean of F from the centroid to x)}. In barycentric coordinates, the projections of the
 * bubbles are the same on every tetrahedron, and phi is linear in the numbers {@code d_k . f_p}, for corner k and point p.
 */
final class TetrahedronLoads {
    static final TetrahedronLoads TABLES = new TetrahedronLoads();

    /** By point of the rule, its barycentric coordinates. */
    final double[][] points;

    /** By quadratic basis function and then projected bubble, and by point: the point's weight times the function there. */
    final double[][] values;

    /** Over {@code 4 p + k}: by bubble and barycentric coordinate, minus the mean of the projected bubble times phi's derivative. */
    final double[][][] slopes;

    /** The same for the mean of each barycentric coordinate times phi, less its mean. */
    final double[][] moments;

    private TetrahedronLoads() {
        double[][] rule = new Quadrature(3).tetrahedron;
        double[][] exact = new Quadrature(4).tetrahedron;
        int count = rule.length;
        this.points = Arrays.stream(rule).map(TetrahedronLoads::barycentric).toArray(double[][]::new);
        this.values = new double[15][count];
        double[][] gram = new double[10][10];
        for (int p = 0; p < count; p++) {
            double[] at = functions(points[p]);
            for (int n = 0; n < 15; n++) {
                values[n][p] = 6 * rule[p][3] * at[n];
            }
            for (int n = 0; n < 100; n++) {
                gram[n / 10][n % 10] += values[n / 10][p] * at[n % 10];
            }
        }
        double[][] projection = Matrices.copy(Block.of(values), 10, count);
        Cholesky.factor(gram, 10);
        Triangular.solveBoth(gram, projection);
        this.slopes = new double[5][4][4 * count];
        this.moments = new double[4][4 * count];
        double[] mean = new double[4 * count];
        for (double[] point : exact) {
            double[] at = barycentric(point);
            double[] phi = potential(at, projection);
            Matrices.addScaled(6 * point[3], phi, mean);
            for (int m = 0; m < 4; m++) {
                Matrices.addScaled(6 * point[3] * (at[m] - 0.25), phi, moments[m]);
                double[] derivative = derivative(at, m, projection);
                for (int bubble = 0; bubble < 5; bubble++) {
                    Matrices.addScaled(-6 * point[3] * functions(at)[10 + bubble], derivative, slopes[bubble][m]);
                }
            }
        }
        for (int face = 0; face < 4; face++) {
            addFace(face, projection, mean);
        }
    }

    /** The flux of a face's bubble, whose area vector is {@code -3 volume g}, against phi less its mean. */
    private void addFace(int face, double[][] projection, double[] mean) {
        LineRule outer = LineRule.gauss(3, 1);
        LineRule inner = LineRule.gauss(3, 0);
        Matrices.addScaled(3, mean, slopes[face][face]);
        for (int i = 0; i < 9; i++) {
            double[] at = new double[4];
            at[face ^ 1] = outer.points()[i / 3];
            at[face ^ 2] = (1 - at[face ^ 1]) * inner.points()[i % 3];
            at[face ^ 3] = 1 - at[face ^ 1] - at[face ^ 2];
            double bubble = 4 - 6 * Matrices.dot(at, at);
            Matrices.addScaled(
                    -6 * outer.weights()[i / 3] * inner.weights()[i % 3] * bubble,
                    potential(at, projection),
                    slopes[face][face]);
        }
    }

    /** Five points give a cubic's derivative exactly. */
    private static double[] derivative(double[] at, int coordinate, double[][] projection) {
        double[] sum = new double[4 * projection[0].length];
        for (int step : new int[] {-2, -1, 1, 2}) {
            double[] moved = at.clone();
            moved[coordinate] += step / 4.0;
            Matrices.addScaled(Math.abs(step) == 1 ? 8.0 * step / 3 : -step / 6.0, potential(moved, projection), sum);
        }
        return sum;
    }

    /** Simpson's rule gives the mean along the ray. */
    private static double[] potential(double[] at, double[][] projection) {
        double[] ofPoints = new double[projection[0].length];
        for (int step = 0; step < 3; step++) {
            double share = step / 2.0;
            double[] basis = functions(
                    Arrays.stream(at).map(end -> 0.25 + share * (end - 0.25)).toArray());
            for (int n = 0; n < 10; n++) {
                Matrices.addScaled((step == 1 ? 4 : 1) * basis[n] / 6, projection[n], ofPoints);
            }
        }
        double[] phi = new double[4 * ofPoints.length];
        Arrays.setAll(phi, i -> at[i % 4] * ofPoints[i / 4]);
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
