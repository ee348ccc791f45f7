package org.vemstokes.internal.dense;

/** A small symmetric matrix that need not be stored. It is immutable, so cells may share it. */
public interface SymmetricOperator {
    int order();

    /** {@code y += A x}. */
    void addProduct(double[] x, double[] y);

    /** Writes the diagonal. */
    void diagonal(double[] entries);

    /** The entries, which may be computed on each call. */
    SymmetricMatrix stored();

    /** An operator that agrees with this one in the free rows and columns, and is quick to apply. */
    default SymmetricOperator ofFreeRows() {
        return this;
    }

    /** Writes some whole rows one after another, in single precision, and returns the unit that they are multiples of. */
    default double copyRows(int count, int[] rows, float[] target) {
        SymmetricMatrix matrix = stored();
        double unit = Matrices.unit(matrix.get(0, 0));
        for (int i = 0; i < count; i++) {
            matrix.copyRow(rows[i], 1 / unit, target, i * order());
        }
        return unit;
    }

    /** An operator that a {@link QuadraticForm} can apply to many cells at once. Of two such forms, the one with more inputs serves for both, with zero for its further parameters. */
    interface InLanes extends SymmetricOperator {
        QuadraticForm form();

        /** The form's input that a row is. */
        int input(int row);

        /** Writes the form's parameters for a multiple of this operator, so far apart. They must suit single precision. */
        void writeParameters(double factor, float[] target, int from, int stride);
    }
}
