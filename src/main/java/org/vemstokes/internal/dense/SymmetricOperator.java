package org.vemstokes.internal.dense;

/** A small symmetric matrix that need not be stored. It is immutable, so cells may share it. */
public interface SymmetricOperator {
    /** The room that {@link #addProduct} may use at the end of y. */
    int SCRATCH = 800;

    int order();

    /** {@code y += A x}. The next {@link #SCRATCH} entries of y are overwritten. */
    void addProduct(double[] x, double[] y);

    /** Writes the diagonal. */
    void diagonal(double[] entries);

    /** The entries, which may be computed on each call. */
    SymmetricMatrix stored();

    /** Writes both triangles. */
    default void copyWhole(double[][] target) {
        stored().copyTo(target);
        Matrices.mirror(Block.of(target), order());
    }

    /** An operator that a {@link QuadraticForm} can apply to many cells at once. */
    interface InLanes extends SymmetricOperator {
        QuadraticForm form();

        /** The form's input that a row is. */
        int input(int row);

        /** Writes the form's parameters for a multiple of this operator, so far apart. They must suit single precision. */
        void writeParameters(double factor, float[] target, int from, int stride);
    }
}
