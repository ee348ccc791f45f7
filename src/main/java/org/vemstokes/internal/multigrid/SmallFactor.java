package org.vemstokes.internal.multigrid;

/** Cholesky's factor of a small semidefinite matrix. An unknown whose pivot is rounding, or which has no equation, stays zero. */
final class SmallFactor {
    private static final double LEAST_PIVOT = 1e-6;

    /** The lower triangle, with the inverses on the diagonal. */
    private final double[][] lower;

    /** It takes the matrix over. */
    SmallFactor(double[][] matrix) {
        this.lower = matrix;
        for (int i = 0; i < matrix.length; i++) {
            double[] row = matrix[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(j, row, matrix[j])) * matrix[j][j];
            }
            double pivot = row[i] - dot(i, row, row);
            row[i] = pivot > LEAST_PIVOT * row[i] && pivot > 0 ? 1 / Math.sqrt(pivot) : 0;
        }
    }

    private static double dot(int length, double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** Writes the inverse by rows, from a place on. */
    void writeInverse(float[] target, int from) {
        for (int i = 0; i < lower.length; i++) {
            double[] column = new double[lower.length];
            column[i] = 1;
            solve(column);
            for (int j = 0; j < column.length; j++) {
                target[from + i * column.length + j] = (float) column[j];
            }
        }
    }

    void solve(double[] x) {
        for (int i = 0; i < lower.length; i++) {
            x[i] = (x[i] - dot(i, lower[i], x)) * lower[i][i];
        }
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = x[i] * row[i];
            x[i] = value;
            for (int k = 0; k < i; k++) {
                x[k] -= row[k] * value;
            }
        }
    }
}
