package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The eigenvectors of a symmetric matrix whose eigenvalues lie below a bound: Householder reduction to tridiagonal
 * form, bisection on Sturm counts, then inverse iteration (Golub and Van Loan, sections 8.3 and 8.4).
 */
public final class PartialEigensolver {
    private final double[][] a;
    private final int order;
    private final double[] diagonal;
    private final double[] offDiagonal;
    private double norm;

    private PartialEigensolver(double[][] a) {
        this.a = a;
        this.order = a.length;
        this.diagonal = new double[order];
        this.offDiagonal = new double[order];
    }

    /** Returns orthonormal eigenvectors as rows, by rising eigenvalue. The upper triangle of A is overwritten. */
    public static double[][] below(double bound, double[][] a) {
        PartialEigensolver solver = new PartialEigensolver(a);
        solver.norm = Math.abs(bound);
        solver.reduce();
        double[] values = solver.eigenvaluesBelow(bound);
        double[][] vectors = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            vectors[i] = solver.inverseIteration(values, vectors, i);
        }
        solver.transformBack(vectors);
        return vectors;
    }

    /**
     * Returns, as rows, the x with {@code B^-1 x = lambda A x} and lambda below the bound. A and B are positive definite up
     * to rounding. Their upper triangles are read, and both are overwritten.
     */
    public static double[][] below(double bound, double[][] b, double[][] a) {
        int order = a.length;
        // With A = U^T U and B = V^T V, the eigenvalues are those of W^T W, where W = V^-T U^-1.
        double[][] u = Matrices.zeros(order, order);
        Cholesky.factorShifted(Block.of(a), order, 0, u, Parallel.serial());
        Block v = Block.of(a);
        Cholesky.factorShifted(Block.of(b), order, 0, v.rows(), Parallel.serial());
        Block w = Block.of(b);
        Matrices.setIdentity(w.rows());
        Triangular.solve(Block.of(u), order, w, order);
        Triangular.solveTransposed(v, order, w, order);
        double[][] gram = v.rows();
        for (double[] row : gram) {
            Arrays.fill(row, 0);
        }
        Product.symmetric(order, order, 1, w, w, Block.of(gram)).run();
        double[][] vectors = below(bound, gram);
        double[][] columns = Matrices.transpose(vectors, order);
        Triangular.solve(Block.of(u), order, Block.of(columns), vectors.length);
        return Matrices.transpose(columns, vectors.length);
    }

    /** Leaves reflection k in row k. Each step's update is delayed into the next step's pass over the rows. */
    private void reduce() {
        double[] previous = new double[order];
        double[] update = new double[order];
        for (int k = 0; k < order; k++) {
            double[] vector = a[k];
            applyUpdate(k, previous, update);
            diagonal[k] = vector[k];
            offDiagonal[k] = makeReflection(vector, k + 1);
            double[] image = new double[order];
            for (int i = k + 1; i < order; i++) {
                applyUpdate(i, previous, update);
                image[i] += Kernels.ACTIVE.dot(order - i, a[i], i, vector, i);
                Kernels.ACTIVE.addScaled(order - i - 1, vector[i], a[i], i + 1, image, i + 1);
            }
            double half = Kernels.ACTIVE.dot(order - k - 1, image, k + 1, vector, k + 1) / 2;
            Kernels.ACTIVE.addScaled(order - k - 1, -half, vector, k + 1, image, k + 1);
            previous = vector;
            update = image;
            norm = Math.max(norm, Math.abs(diagonal[k]) + 2 * Math.abs(offDiagonal[k]));
        }
    }

    private void applyUpdate(int i, double[] vector, double[] update) {
        Kernels.ACTIVE.addScaled(order - i, -vector[i], update, i, a[i], i);
        Kernels.ACTIVE.addScaled(order - i, -update[i], vector, i, a[i], i);
    }

    private double makeReflection(double[] row, int from) {
        double length = Math.sqrt(Kernels.ACTIVE.dot(order - from, row, from, row, from));
        if (length < 1e-150) {
            Arrays.fill(row, from, order, 0);
            return 0;
        }
        double image = -Math.copySign(length, row[from]);
        row[from] -= image;
        Kernels.ACTIVE.scale(order - from, 1 / Math.sqrt(length * Math.abs(row[from])), row, from);
        return image;
    }

    /** Bisects for all eigenvalues at once, so that the divisions of the Sturm sequences overlap. */
    private double[] eigenvaluesBelow(double bound) {
        int count = (int) countBelow(new double[] {bound})[0];
        double[] values = new double[count];
        double step = (bound + 2 * norm) / 2;
        Arrays.fill(values, bound - step);
        for (int sweep = 0; sweep < 46 && count > 0; sweep++) {
            double[] counts = countBelow(values);
            step /= 2;
            for (int i = 0; i < count; i++) {
                values[i] += counts[i] > i ? -step : step;
            }
        }
        return values;
    }

    private double[] countBelow(double[] shifts) {
        double[] counts = new double[shifts.length];
        double[] pivots = new double[shifts.length];
        Arrays.fill(pivots, 1);
        for (int k = 0; k < order; k++) {
            // Never zero, so that a zero pivot gives an infinity, which the recurrence survives, and not a NaN.
            double square = k == 0 ? 0 : Math.max(offDiagonal[k - 1] * offDiagonal[k - 1], Double.MIN_NORMAL);
            for (int i = 0; i < shifts.length; i++) {
                pivots[i] = diagonal[k] - shifts[i] - square / pivots[i];
                counts[i] += Double.doubleToRawLongBits(pivots[i]) >>> 63;
            }
        }
        return counts;
    }

    private double[] inverseIteration(double[] values, double[][] found, int index) {
        SplittableRandom random = new SplittableRandom(index);
        double[] x = new double[order];
        Arrays.setAll(x, i -> random.nextDouble() - 0.5);
        for (int sweep = 0; sweep < 3; sweep++) {
            // A shift beside the eigenvalue amplifies a whole cluster evenly, and orthogonalisation does the rest.
            solveShifted(values[index] - 1e-12 * norm, x);
            for (int j = index - 1; j >= 0 && values[index] - values[j] < 1e-3 * norm; j--) {
                Matrices.addScaled(-Matrices.dot(found[j], x), found[j], x);
            }
            Matrices.scale(1 / Matrices.norm(x), x);
        }
        return x;
    }

    /** Gaussian elimination with row exchanges on the shifted tridiagonal matrix. */
    private void solveShifted(double shift, double[] x) {
        double tiny = Math.max(1e-17 * norm, 1e-100);
        double[] first = new double[order + 1];
        double[] second = new double[order + 1];
        double pivot = diagonal[0] - shift;
        double right = offDiagonal[0];
        for (int k = 0; k + 1 < order; k++) {
            double below = offDiagonal[k];
            if (Math.abs(below) > Math.abs(pivot)) {
                first[k] = (diagonal[k + 1] - shift) / below;
                second[k] = offDiagonal[k + 1] / below;
                double value = x[k + 1] / below;
                x[k + 1] = x[k] - pivot * value;
                x[k] = value;
                double next = right - pivot * first[k];
                right = -pivot * second[k];
                pivot = next;
            } else {
                double safe = pivot == 0 ? tiny : pivot;
                first[k] = right / safe;
                x[k] /= safe;
                x[k + 1] -= below * x[k];
                pivot = diagonal[k + 1] - shift - below * first[k];
                right = offDiagonal[k + 1];
            }
        }
        x[order - 1] /= pivot == 0 ? tiny : pivot;
        for (int k = order - 2; k >= 0; k--) {
            x[k] -= first[k] * x[k + 1] + (k + 2 < order ? second[k] * x[k + 2] : 0);
        }
    }

    private void transformBack(double[][] vectors) {
        for (int k = order - 2; k >= 0; k--) {
            for (double[] x : vectors) {
                double along = Kernels.ACTIVE.dot(order - k - 1, a[k], k + 1, x, k + 1);
                Kernels.ACTIVE.addScaled(order - k - 1, -along, a[k], k + 1, x, k + 1);
            }
        }
    }
}
