package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.LinearMap;

/** Two steps of Chebyshev's iteration on the upper part of the spectrum of a smoother times a matrix. It serves one caller at a time. */
final class Chebyshev {
    private static final int LANCZOS_STEPS = 7;

    /** A few Lanczos steps find the top eigenvalue from below, and beyond the interval the iteration diverges fast. */
    private static final double MARGIN = 1.12;

    private final FloatSpace space;
    private final LinearMap<float[]> matrix;
    private final LinearMap<float[]> smoother;
    private final double centre;
    private final double radius;
    private final float[] residual;
    private final float[] step;
    private final float[] image;

    /** It damps the eigenvalues from {@code top / range} to the top. */
    Chebyshev(FloatSpace space, LinearMap<float[]> matrix, LinearMap<float[]> smoother, double top, double range) {
        this.space = space;
        this.matrix = matrix;
        this.smoother = smoother;
        this.centre = (top + top / range) / 2;
        this.radius = top - centre;
        this.residual = space.vector();
        this.step = space.vector();
        this.image = space.vector();
    }

    /** Returns {@code b - A x}, which holds until the next call. */
    float[] residual(float[] b, float[] x) {
        matrix.apply(x, residual);
        space.combine(1, b, -1, residual);
        return residual;
    }

    /** Improves x by two steps, given its residual. That may be what {@link #residual} has returned. */
    void smooth(float[] first, float[] x) {
        smoother.apply(first, step);
        matrix.apply(step, image);
        space.combine(1, first, -1 / centre, image);
        smoother.apply(image, residual);
        double rho = radius / centre;
        double next = 1 / (2 / rho - rho);
        space.combine((1 + next * rho) / centre, step, 1, x);
        space.combine(2 * next / radius, residual, 1, x);
    }

    /** An upper estimate of the top eigenvalue, from conjugate gradients on a load with no order to it. */
    static double top(FloatSpace space, int entries, LinearMap<float[]> matrix, LinearMap<float[]> smoother) {
        float[] residual = space.vector();
        float[] direction = space.vector();
        float[] image = space.vector();
        space.parallel.forRanges(entries, FloatSpace.ENTRIES_PER_TASK, (from, to) -> {
            SplittableRandom random = new SplittableRandom(from);
            for (int i = from; i < to; i++) {
                direction[i] = (float) random.nextDouble(-1, 1);
            }
        });
        matrix.apply(direction, residual);
        double[][] lanczos = new double[LANCZOS_STEPS][LANCZOS_STEPS];
        double first = 0;
        double previousRho = 0;
        double previousAlpha = 1;
        for (int step = 0; step < LANCZOS_STEPS; step++) {
            smoother.apply(residual, image);
            double rho = space.dot(residual, image);
            first = step == 0 ? rho : first;
            if (!(rho > 1e-9 * first)) {
                break;
            }
            double beta = step == 0 ? 0 : rho / previousRho;
            space.combine(1, image, beta, direction);
            matrix.apply(direction, image);
            double alpha = rho / space.dot(direction, image);
            space.combine(-alpha, image, 1, residual);
            lanczos[step][step] = 1 / alpha + beta / previousAlpha;
            if (step > 0) {
                lanczos[step][step - 1] = Math.sqrt(beta) / previousAlpha;
                lanczos[step - 1][step] = lanczos[step][step - 1];
            }
            previousRho = rho;
            previousAlpha = alpha;
        }
        return MARGIN * Math.max(1, largestEigenvalue(lanczos));
    }

    private static double largestEigenvalue(double[][] matrix) {
        double[] vector = new double[matrix.length];
        Arrays.fill(vector, 1);
        double value = 1;
        for (int power = 0; power < 60 && value > 0; power++) {
            Matrices.scale(1 / Matrices.norm(vector), vector);
            vector = Matrices.times(matrix, vector);
            value = Matrices.norm(vector);
        }
        return value;
    }
}
