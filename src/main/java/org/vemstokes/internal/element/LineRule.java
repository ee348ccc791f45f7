package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Lapack;

/** A quadrature rule on the interval from 0 to 1. */
public record LineRule(double[] points, double[] weights) {
    /** The Gauss rule for the weight {@code (1 - t)^alpha}, exact to degree {@code 2 count - 1}. */
    static LineRule gauss(int count, int alpha) {
        return jacobi(count, alpha, 0, 1.0 / (alpha + 1));
    }

    /** The Gauss-Lobatto rule with both ends among its points, exact to degree {@code 2 count - 3}. */
    static LineRule lobatto(int count) {
        LineRule inner = jacobi(count - 2, 1, 1, 1.0 / 6);
        double[] points = new double[count];
        double[] weights = new double[count];
        points[count - 1] = 1;
        weights[0] = 1.0 / (count * (count - 1));
        weights[count - 1] = weights[0];
        for (int i = 1; i < count - 1; i++) {
            points[i] = inner.points[i - 1];
            weights[i] = inner.weights[i - 1] / (points[i] * (1 - points[i]));
        }
        return new LineRule(points, weights);
    }

    /** Golub and Welsch: the points are the eigenvalues of the matrix of the three-term recurrence. */
    private static LineRule jacobi(int count, double alpha, double beta, double total) {
        double[][] recurrence = new double[count][count];
        for (int n = 0; n < count; n++) {
            double s = 2 * n + alpha + beta;
            recurrence[n][n] = s == 0 ? 0 : (beta * beta - alpha * alpha) / (s * (s + 2));
            if (n > 0) {
                recurrence[n - 1][n] =
                        2 / s * Math.sqrt(n * (n + alpha) * (n + beta) * (n + alpha + beta) / (s * s - 1));
                recurrence[n][n - 1] = recurrence[n - 1][n];
            }
        }
        Lapack.Spectrum spectrum = Lapack.symmetric(recurrence);
        double[] points = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            points[i] = (1 + spectrum.values()[i]) / 2;
            weights[i] = total * spectrum.vectors()[i][0] * spectrum.vectors()[i][0];
        }
        return new LineRule(points, weights);
    }

    public int count() {
        return points.length;
    }

    /**
     * Rows that turn a polynomial's values at these points into numbers whose squares sum to the integral of its squared
     * derivative: the derivative at the Gauss points, times the roots of their weights.
     */
    double[][] slopes() {
        LineRule gauss = gauss(count() - 1, 0);
        double[][] slopes = new double[gauss.count()][count()];
        for (int g = 0; g < slopes.length; g++) {
            for (int j = 0; j < count(); j++) {
                double value = Math.sqrt(gauss.weights[g]);
                for (int i = 0; i < count(); i++) {
                    if (i != j) {
                        double factor = (gauss.points[g] - points[i]) / (points[j] - points[i]);
                        slopes[g][j] = slopes[g][j] * factor + value / (points[j] - points[i]);
                        value *= factor;
                    }
                }
            }
        }
        return slopes;
    }
}
