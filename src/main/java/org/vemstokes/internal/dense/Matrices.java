package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Small operations on whole row-major matrices and vectors. */
public final class Matrices {
    private static final int LONG = 20_000;
    private static final Kernels PORTABLE = new PortableKernels();

    private Matrices() {}

    /** Copies the upper triangle over the lower. */
    public static void mirror(Block a, int order) {
        double[][] rows = a.rows();
        for (int i = 1; i < order; i++) {
            double[] row = rows[a.row() + i];
            for (int j = 0; j < i; j++) {
                row[a.column() + j] = rows[a.row() + j][a.column() + i];
            }
        }
    }

    public static double[][] copy(Block a, int height, int width) {
        double[][] copy = zeros(height, width);
        for (int i = 0; i < height; i++) {
            System.arraycopy(a.rows()[a.row() + i], a.column(), copy[i], 0, width);
        }
        return copy;
    }

    /** Returns the symmetric matrix whose upper triangle is that of {@code a}. */
    public static double[][] symmetricCopy(Block a, int order) {
        double[][] copy = copy(a, order, order);
        mirror(Block.of(copy), order);
        return copy;
    }

    public static double[][] transpose(double[][] a, int width) {
        double[][] transposed = zeros(width, a.length);
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            for (int j = 0; j < width; j++) {
                transposed[j][i] = row[j];
            }
        }
        return transposed;
    }

    /** Returns {@code A x}. */
    public static double[] times(double[][] a, double[] x) {
        double[] y = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            y[i] = dot(a[i], x);
        }
        return y;
    }

    /** The scalar product over the length of {@code x}. */
    public static double dot(double[] x, double[] y) {
        return Kernels.ACTIVE.dot(x.length, x, 0, y, 0);
    }

    /** {@code y += alpha x}, over the length of {@code x}. */
    public static void addScaled(double alpha, double[] x, double[] y) {
        kernelsFor(x).addScaled(x.length, alpha, x, 0, y, 0);
    }

    public static void scale(double alpha, double[] x) {
        kernelsFor(x).scale(x.length, alpha, x, 0);
    }

    /** A long vector is bound by memory, and comes too seldom to get vector code compiled, which is slow until it is. */
    private static Kernels kernelsFor(double[] x) {
        return x.length > LONG ? PORTABLE : Kernels.ACTIVE;
    }

    /** The Euclidean norm, also of entries whose squares underflow or overflow. */
    public static double norm(double[] x) {
        return norm(x, DoubleUnaryOperator.identity());
    }

    /** The same for a vector that is spread out, given the way to add up the parts' sums. */
    public static double norm(double[] x, DoubleUnaryOperator total) {
        double squares = total.applyAsDouble(dot(x, x));
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double factor = squares < 1 ? 0x1p600 : 0x1p-600;
        double sum = 0;
        for (double value : x) {
            sum += (factor * value) * (factor * value);
        }
        return Math.sqrt(total.applyAsDouble(sum)) / factor;
    }

    /** A power of two near a size, or 1 if that is zero or not finite. Scaling by it changes no digit. */
    public static double unit(double size) {
        return size > 0 && Double.isFinite(size)
                ? Math.scalb(1.0, Math.max(-900, Math.min(900, Math.getExponent(size))))
                : 1;
    }

    public static double[] gather(double[] values, int[] indices) {
        double[] gathered = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            gathered[i] = values[indices[i]];
        }
        return gathered;
    }

    public static void setIdentity(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(a[i], 0);
            a[i][i] = 1;
        }
    }

    /** A zero matrix. The JVM allocates {@code new double[height][width]} by a slow call into its runtime, row by row. */
    public static double[][] zeros(int height, int width) {
        double[][] matrix = new double[height][];
        for (int i = 0; i < height; i++) {
            matrix[i] = new double[width];
        }
        return matrix;
    }
}
