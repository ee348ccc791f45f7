package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.Vector3;

/**
 * The quadric through a vertex that best fits the points around it. It is exact on spheres, cylinders and cones.
 *
 * @param misfit the root mean square of the points' distances from it, each over its distance from the vertex
 */
record Quadric(Vector3 normal, double misfit) {
    private static final int TERMS = 8;

    /** It decides what too few points leave open: first the terms in the height go, then the tilt, and then the curvature. */
    private static final double[] RIDGE = {1e-7, 1e-7, 1e-8, 1e-8, 1e-8, 1e-6, 1e-6, 1e-6};

    /** A fit that tilts the normal by more than this has failed. */
    private static final double STEEPEST = 0.8;

    /** The points are offsets from the vertex, and the guess is a unit normal. */
    static Quadric fit(List<Vector3> points, Vector3 guess) {
        Vector3 along = guess.cross(Math.abs(guess.x()) < 0.6 ? Vector3.of(1, 0, 0) : Vector3.of(0, 1, 0));
        Vector3 first = along.times(1 / along.norm());
        Vector3 second = guess.cross(first);
        double size = points.stream().mapToDouble(Vector3::norm).average().orElseThrow();
        double[][] gram = new double[TERMS][TERMS];
        double[][] coefficients = new double[TERMS][1];
        List<double[]> rows = new ArrayList<>();
        for (Vector3 point : points) {
            double u = point.dot(first) / size;
            double v = point.dot(second) / size;
            double w = point.dot(guess) / size;
            double[] row = {u, v, u * u, u * v, v * v, u * w, v * w, w * w, w};
            Matrices.scale(size / point.norm(), row);
            rows.add(row);
            // Near points count more, since a wall that is no quadric leaves it as the cube of the distance.
            double weight = Math.pow(size / point.norm(), 2) / points.size();
            for (int i = 0; i < TERMS; i++) {
                for (int j = i; j < TERMS; j++) {
                    gram[i][j] += weight * row[i] * row[j];
                }
                coefficients[i][0] += weight * row[i] * row[TERMS];
            }
        }
        for (int i = 0; i < TERMS; i++) {
            gram[i][i] += RIDGE[i] * (gram[0][0] + gram[1][1]);
        }
        Cholesky.factor(gram, TERMS);
        Triangular.solveBoth(gram, coefficients);
        double squares = 0;
        for (double[] row : rows) {
            double rest = row[TERMS];
            for (int i = 0; i < TERMS; i++) {
                rest -= coefficients[i][0] * row[i];
            }
            squares += rest * rest;
        }
        Vector3 tilt = first.times(coefficients[0][0]).plus(second.times(coefficients[1][0]));
        Vector3 normal = tilt.norm() < STEEPEST ? guess.minus(tilt) : guess;
        return new Quadric(normal.times(1 / normal.norm()), Math.sqrt(squares / rows.size()));
    }
}
