package org.vemstokes.internal.dense;

/** What the elimination of a dense matrix's leading rows leaves, for solves. */
public interface Elimination {
    /** Forward elimination: afterwards the entries beyond the pivots are the Schur complement's right-hand side. */
    void forward(double[] x, Factor.Scratch scratch);

    /** Back substitution after {@link #forward}, once the entries beyond the pivots hold their solution. */
    void backward(double[] x, Factor.Scratch scratch);
}
