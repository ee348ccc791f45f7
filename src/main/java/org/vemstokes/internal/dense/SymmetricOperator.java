package org.vemstokes.internal.dense;

/** A small symmetric matrix that need not be stored. It is immutable, so cells may share it. */
public interface SymmetricOperator {
    /** The room that {@link #addProduct} may use at the end of y. */
    int SCRATCH = 160;

    int order();

    /** {@code y += A x}. The next {@link #SCRATCH} entries of y are overwritten. */
    void addProduct(double[] x, double[] y);

    /** Writes the diagonal. */
    void diagonal(double[] entries);

    /** The entries, which may be computed on each call. */
    SymmetricMatrix stored();
}
