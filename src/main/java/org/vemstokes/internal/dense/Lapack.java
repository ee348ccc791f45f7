package org.vemstokes.internal.dense;

import com.github.fommil.netlib.BLAS;
import com.github.fommil.netlib.LAPACK;
import java.util.Arrays;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.MatrixSingularException;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.SymmTridiagEVD;
import no.uib.cipr.matrix.SymmTridiagMatrix;

/**
 * Small eigenproblems through MTJ. Its translated LAPACK keeps state in static fields, so calls take turns, and its
 * warnings about native libraries, which are left out on purpose, are silenced while it loads.
 */
public final class Lapack {
    /** Rising eigenvalues, and the eigenvectors as rows. */
    public record Spectrum(double[] values, double[][] vectors) {}

    static {
        Logger logger = Logger.getLogger("com.github.fommil");
        Level level = logger.getLevel();
        logger.setLevel(Level.OFF);
        try {
            Objects.requireNonNull(BLAS.getInstance());
            Objects.requireNonNull(LAPACK.getInstance());
        } finally {
            logger.setLevel(level);
        }
    }

    private Lapack() {}

    /** Loads MTJ's back end quietly; to be called before MTJ's matrices are handed out. */
    public static void load() {
        // The class initialiser has done it.
    }

    public static synchronized Spectrum symmetric(double[][] matrix) {
        try {
            SymmDenseEVD result = SymmDenseEVD.factorize(new DenseMatrix(matrix));
            return spectrum(result.getEigenvalues(), result.getEigenvectors());
        } catch (NotConvergedException e) {
            throw new BreakdownException("an eigenproblem did not converge: " + e.getReason());
        }
    }

    /** Solves a small system of any kind. The solution of a singular one is NaN. */
    public static synchronized double[] solve(double[][] matrix, double[] rightHandSide) {
        DenseVector solution = new DenseVector(rightHandSide.length);
        try {
            new DenseMatrix(matrix).solve(new DenseVector(rightHandSide), solution);
        } catch (MatrixSingularException e) {
            Arrays.fill(solution.getData(), Double.NaN);
        }
        return solution.getData();
    }

    /** The rising eigenvalues of a symmetric tridiagonal matrix. */
    public static synchronized double[] tridiagonalEigenvalues(double[] diagonal, double[] offDiagonal) {
        try {
            return new SymmTridiagEVD(diagonal.length, false)
                    .factor(new SymmTridiagMatrix(diagonal.clone(), offDiagonal.clone()))
                    .getEigenvalues();
        } catch (NotConvergedException e) {
            throw new BreakdownException("an eigenproblem did not converge: " + e.getReason());
        }
    }

    /** The real parts of a square matrix's eigenvalues, and then the imaginary parts. */
    public static synchronized double[][] eigenvalues(double[][] matrix) {
        try {
            EVD result = new EVD(matrix.length, false, false).factor(new DenseMatrix(matrix));
            return new double[][] {result.getRealEigenvalues(), result.getImaginaryEigenvalues()};
        } catch (NotConvergedException e) {
            throw new BreakdownException("an eigenproblem did not converge: " + e.getReason());
        }
    }

    private static Spectrum spectrum(double[] values, DenseMatrix columns) {
        double[][] vectors = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            System.arraycopy(columns.getData(), i * values.length, vectors[i], 0, values.length);
        }
        return new Spectrum(values, vectors);
    }
}
