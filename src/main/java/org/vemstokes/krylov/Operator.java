package org.vemstokes.krylov;

import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.dense.Lapack;

/** A square linear map that need not be stored as a matrix. */
public interface Operator {
    /** Returns the length of the vectors that it takes and gives. */
    int size();

    /** Returns the image of x as a new vector, and leaves x as it is. */
    Vector apply(Vector x);

    /** Returns the operator of a function that keeps the contract of {@link #apply}. */
    static Operator of(int size, UnaryOperator<Vector> function) {
        Arguments.require(function, "function");
        if (size < 0) {
            throw new InvalidInputException("an operator's size must not be negative, but is " + size);
        }
        Lapack.load();
        return new Operator() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Vector apply(Vector x) {
                Arguments.require(x, "x");
                return function.apply(x);
            }
        };
    }

    /** Returns the product with a square matrix, which is not copied. */
    static Operator of(Matrix matrix) {
        Arguments.require(matrix, "matrix");
        if (!matrix.isSquare()) {
            throw new InvalidInputException(
                    "an operator is square, and this matrix is " + matrix.numRows() + " by " + matrix.numColumns());
        }
        return of(matrix.numRows(), x -> matrix.mult(x, new DenseVector(matrix.numRows())));
    }

    /**
     * Returns a read-only view for MTJ's iterative solvers. A product costs one application. Reading an entry costs one
     * too, and a dense copy or a transposed product costs one a column.
     */
    default Matrix asMatrix() {
        return new OperatorMatrix(this);
    }

    /** Returns a view for those of MTJ's solvers that need no transposed preconditioner: all but BiCG and QMR. */
    default Preconditioner asPreconditioner() {
        return new Preconditioner() {
            @Override
            public Vector apply(Vector b, Vector x) {
                return x.set(Operator.this.apply(b));
            }

            @Override
            public Vector transApply(Vector b, Vector x) {
                throw new UnsupportedOperationException("an operator has no transpose");
            }

            @Override
            public void setMatrix(Matrix ignored) {
                // The operator is set up already.
            }
        };
    }
}
