package org.vemstokes.saddle;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.BddcSolver;
import org.vemstokes.internal.arguments.Arguments;

/** The sparse factors of a symmetric matrix {@code [A B^T; B 0]}. Several threads may solve with them at once. */
public final class SaddleFactorisation {
    // With one subdomain there is no interface, and BDDC is the direct solver.
    private final BddcSolver solver;

    private SaddleFactorisation(BddcSolver solver) {
        this.solver = solver;
    }

    /**
     * Factors a matrix of the kind that the package describes. It is not kept.
     *
     * @param pressures the number of rows of B, which come last; 0 for a positive definite matrix
     * @throws org.vemstokes.InvalidInputException if the matrix is of another kind, or singular by more than constant pressures
     * @throws org.vemstokes.InsufficientMemoryException if the heap is too small
     */
    public static SaddleFactorisation of(Matrix matrix, int pressures) {
        Arguments.require(matrix, "matrix");
        return new SaddleFactorisation(BddcSolver.builder(matrix.numRows())
                .pressures(pressures)
                .subdomain(matrix, IntStream.range(0, matrix.numRows()).toArray())
                .build());
    }

    /**
     * Solves, with iterative refinement. Pressures that are determined up to a constant get a sum of zero.
     *
     * @throws org.vemstokes.InvalidInputException if the right-hand side does not fit, or the system has no solution for it
     */
    public Vector solve(Vector rightHandSide) {
        Arguments.require(rightHandSide, "rightHandSide");
        return solver.solve(rightHandSide).x();
    }
}
