package org.vemstokes.internal.dense;

import java.util.Arrays;

/**
 * An orthogonal change of basis Q, as a product of Householder reflections, whose leading coordinates span given
 * constraints. The other coordinates span the vectors on which the constraints vanish.
 */
public final class Reflections {
    public static final Reflections NONE = new Reflections(new double[0][]);

    private static final double DEPENDENT = 1e-9;
    /** From this many reflections on, matrix products beat one pass over the matrix for each. */
    private static final int BLOCKED = 5;

    // Reflection r is I - v v^T on the coordinates from r on; an empty v is the identity.
    private final double[][] vectors;

    /** Wraps vectors that {@link #vectors()} gave. */
    public Reflections(double[][] vectors) {
        this.vectors = vectors;
    }

    /** The basis in which every coordinate is constrained. */
    public static Reflections identity(int size) {
        return new Reflections(Matrices.zeros(size, 0));
    }

    public double[][] vectors() {
        return vectors;
    }

    /** The number of independent constraints. */
    public int count() {
        return vectors.length;
    }

    /** Adds a constraint, given in the original basis, unless it depends on those already there. */
    public Reflections with(double[] constraint) {
        double[] transformed = constraint.clone();
        toNewBasis(transformed, 0);
        return withTransformed(transformed);
    }

    /** Adds constraints that are given in the present new basis, each on the unconstrained coordinates alone. */
    public Reflections withOnComplement(double[][] constraints) {
        Reflections result = this;
        for (double[] constraint : constraints) {
            double[] transformed = new double[count() + constraint.length];
            System.arraycopy(constraint, 0, transformed, count(), constraint.length);
            result.reflect(count(), transformed, 0);
            result = result.withTransformed(transformed);
        }
        return result;
    }

    private Reflections withTransformed(double[] constraint) {
        double[] vector = Arrays.copyOfRange(constraint, count(), constraint.length);
        double norm = Matrices.norm(vector);
        if (!(norm > DEPENDENT * Matrices.norm(constraint))) {
            return this;
        }
        Matrices.scale(1 / norm, vector);
        double head = 1 + Math.abs(vector[0]);
        vector[0] = Math.copySign(head, vector[0]);
        Matrices.scale(1 / Math.sqrt(head), vector);
        double[][] more = Arrays.copyOf(vectors, count() + 1);
        more[count()] = vector;
        return new Reflections(more);
    }

    /** {@code x = Q^T x}, on the entries from {@code from} on. */
    public void toNewBasis(double[] x, int from) {
        reflect(0, x, from);
    }

    /** {@code x = Q x}, on the entries from {@code from} on. */
    public void toOldBasis(double[] x, int from) {
        for (int r = count() - 1; r >= 0; r--) {
            reflectOnce(vectors[r], x, from + r);
        }
    }

    /**
     * Changes the basis of the unknowns {@code from} to {@code to} of a symmetric matrix, held in its upper triangle,
     * by the reflections from {@code first} on.
     */
    public void transform(int first, Block matrix, int order, int from, int to) {
        if (first == count() || vectors[first].length == 0) {
            return;
        }
        Matrices.mirror(matrix.shifted(from, from), to - from);
        if (count() - first >= BLOCKED) {
            transformAtOnce(first, matrix, order, from, to);
        } else {
            transformInTurn(first, matrix, order, from, to);
        }
    }

    /** {@code A = Q^T A Q} for the reflections from {@code first} on, where A is on the coordinates from there on. */
    public void conjugate(int first, double[][] a) {
        for (double[] row : a) {
            reflect(first, row, -first);
        }
        reflectRows(first, new Block(a, -first, 0), a.length);
    }

    /** Uses {@code Q^T = I - Y^T V}, where a row of Y is that row of V after all later reflections (Bischof and Van Loan, 1987). */
    private void transformAtOnce(int first, Block matrix, int order, int from, int to) {
        int size = to - from;
        int count = count() - first;
        double[][] v = Matrices.zeros(count, size);
        double[][] y = new double[count][];
        for (int r = 0; r < count; r++) {
            System.arraycopy(vectors[first + r], 0, v[r], first + r, vectors[first + r].length);
            y[r] = v[r].clone();
            reflect(first + r + 1, y[r], 0);
        }
        Block columns = matrix.shifted(0, from);
        Block ofColumns = Block.of(Matrices.zeros(to, count));
        Product.plain(to, count, size, 1, columns, Block.of(Matrices.transpose(v, size)), ofColumns)
                .run();
        Product.plain(to, size, count, -1, ofColumns, Block.of(y), columns).run();
        Block rows = matrix.shifted(from, from);
        Block ofRows = Block.of(Matrices.zeros(count, order - from));
        Product.plain(count, order - from, size, 1, Block.of(v), rows, ofRows).run();
        Product.transposed(size, order - from, count, -1, Block.of(y), ofRows, rows)
                .run();
    }

    private void transformInTurn(int first, Block matrix, int order, int from, int to) {
        double[][] a = matrix.rows();
        int column = matrix.column() + from;
        for (int i = 0; i < to; i++) {
            reflect(first, a[matrix.row() + i], column);
        }
        reflectRows(first, matrix.shifted(from, from), order - from);
    }

    private void reflectRows(int first, Block rows, int width) {
        double[][] a = rows.rows();
        double[] combination = new double[width];
        for (int r = first; r < count(); r++) {
            double[] vector = vectors[r];
            int row = rows.row() + r;
            Arrays.fill(combination, 0);
            for (int i = 0; i < vector.length; i++) {
                if (vector[i] != 0) {
                    Kernels.ACTIVE.addScaled(width, vector[i], a[row + i], rows.column(), combination, 0);
                }
            }
            for (int i = 0; i < vector.length; i++) {
                if (vector[i] != 0) {
                    Kernels.ACTIVE.addScaled(width, -vector[i], combination, 0, a[row + i], rows.column());
                }
            }
        }
    }

    private void reflect(int first, double[] x, int from) {
        for (int r = first; r < count(); r++) {
            reflectOnce(vectors[r], x, from + r);
        }
    }

    private static void reflectOnce(double[] vector, double[] x, int from) {
        double along = Kernels.ACTIVE.dot(vector.length, vector, 0, x, from);
        Kernels.ACTIVE.addScaled(vector.length, -along, vector, 0, x, from);
    }
}
