package org.vemstokes.internal.element;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import no.uib.cipr.matrix.Matrix;
import org.vemstokes.InvalidInputException;

/** The form S in the stiffness {@code 2 mu E^T E + mu R^T S R}, where R is what the H1 projection misses. */
public sealed interface Stabiliser {
    /** The same form for cells that have other numbers, given the number that each had. */
    default Stabiliser renumbered(IntUnaryOperator old) {
        return this instanceof Given given ? new Given(cell -> given.matrix.apply(old.applyAsInt(cell))) : this;
    }

    /** An estimate of the missed part's energy from its values on the cell's boundary; see {@link TraceForm}. */
    record Trace() implements Stabiliser {}

    /** The paper's choice; see {@link DiagonalRecipe}. */
    record Diagonal() implements Stabiliser {}

    /** For each cell a caller's matrix, over the rotation moments, the nodes' Cartesian components and the divergence moments. */
    record Given(IntFunction<double[][]> matrix) implements Stabiliser {
        /** Returns the entries of what a caller gave for a cell, if it can be a stabilisation. */
        public static double[][] checked(Matrix form, int size, int cell) {
            if (form.numRows() != size || form.numColumns() != size) {
                throw new InvalidInputException("the stabilisation of cell " + cell + " is " + form.numRows() + " by "
                        + form.numColumns() + ", and the cell has " + size + " unknowns");
            }
            double[][] entries = no.uib.cipr.matrix.Matrices.getArray(form);
            double rounding = 1e-10 * form.norm(Matrix.Norm.Maxvalue);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    if (!(Math.abs(entries[i][j] - entries[j][i]) <= rounding)) {
                        throw new InvalidInputException("the stabilisation of cell " + cell
                                + " is not finite and symmetric at row " + i + ", column " + j);
                    }
                }
            }
            return entries;
        }
    }
}
