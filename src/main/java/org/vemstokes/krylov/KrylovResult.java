package org.vemstokes.krylov;

import java.util.Comparator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Vectors;

/** The outcome of one Krylov solve, converged or not. */
public final class KrylovResult {
    private final double[] x;
    private final boolean converged;
    private final double[] residuals;
    private final double[] realParts;
    private final double[] imaginaryParts;

    KrylovResult(double[] x, boolean converged, double[] residuals, double[] realParts, double[] imaginaryParts) {
        this.x = x;
        this.converged = converged;
        this.residuals = residuals;
        int[] rising = IntStream.range(0, realParts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> realParts[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.realParts = Matrices.gather(realParts, rising);
        this.imaginaryParts = Matrices.gather(imaginaryParts, rising);
    }

    /** Returns whether the tolerance was reached, and a residual computed anew confirms that within a factor of 10. */
    public boolean converged() {
        return converged;
    }

    /**
     * Returns the solution.
     *
     * @throws IllegalStateException if the iteration did not converge
     */
    public Vector solution() {
        if (!converged) {
            throw new IllegalStateException(
                    "the iteration did not converge in " + iterations() + " steps. It needs more steps or a"
                            + " larger tolerance, or the operators are not of the kind that the method needs; see residuals() and lastIterate()");
        }
        return lastIterate();
    }

    /** Returns the last iterate, whether or not it is a solution. */
    public Vector lastIterate() {
        return Vectors.wrap(x.clone());
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return residuals.length - 1;
    }

    /** Returns the Euclidean norm of {@code b - A x} at the start and after each iteration, as the method updates it. */
    public double[] residuals() {
        return residuals.clone();
    }

    /**
     * Returns the real parts, rising, of the Ritz values, which approximate the preconditioned operator's eigenvalues.
     * There is one for each iteration; for GMRES, for each since the last restart.
     */
    public double[] ritzValues() {
        return realParts.clone();
    }

    /** Returns the imaginary parts that go with {@link #ritzValues}. They are zero for conjugate gradients. */
    public double[] ritzImaginaryParts() {
        return imaginaryParts.clone();
    }
}
