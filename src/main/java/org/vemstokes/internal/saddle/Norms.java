package org.vemstokes.internal.saddle;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The size of a residual or a load in three weightings, which differ where the matrix's diagonal varies.
 *
 * @param scaled with each equation over the root of its diagonal; only this one counts the cells' equations
 * @param forces as it is, where stiff regions count most
 * @param velocities with each equation over its diagonal, where soft regions count most
 */
public record Norms(double scaled, double forces, double velocities) {
    /** Sums of squares between these have lost nothing to underflow or overflow. */
    private static final double SMALLEST = 1e-140;

    private static final double LARGEST = 1e140;
    private static final double SHIFT = 0x1p600;

    /** Over the cells, and the unknowns that are not given. */
    public static Norms of(SaddleSystem system, boolean[] given, SaddleVector vector) {
        double[] norms = roots(system, given, vector, new double[] {1, 1, 1});
        double[] factors = new double[norms.length];
        boolean safe = true;
        for (int i = 0; i < norms.length; i++) {
            factors[i] = norms[i] < SMALLEST ? SHIFT : norms[i] > LARGEST ? 1 / SHIFT : 1;
            safe &= factors[i] == 1;
        }
        norms = safe ? norms : roots(system, given, vector, factors);
        return new Norms(norms[0], norms[1], norms[2]);
    }

    private static double[] roots(SaddleSystem system, boolean[] given, SaddleVector vector, double[] factors) {
        double scaled = 0;
        double forces = 0;
        double velocities = 0;
        for (int unknown = 0; unknown < given.length; unknown++) {
            if (!given[unknown] && system.owns(unknown)) {
                double force = vector.velocity()[unknown];
                double velocity = force / system.diagonal(unknown);
                scaled += (factors[0] * force) * (factors[0] * velocity);
                forces += (factors[1] * force) * (factors[1] * force);
                velocities += (factors[2] * velocity) * (factors[2] * velocity);
            }
        }
        for (int cell = 0; cell < vector.pressure().length; cell++) {
            double flux = factors[0] * vector.pressure()[cell];
            scaled += system.schurDiagonal(cell) == 0 ? 0 : flux * (flux / system.schurDiagonal(cell));
        }
        double[] sums = {scaled, forces, velocities};
        system.communicator().sum(sums);
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.sqrt(sums[i]) / factors[i];
        }
        return sums;
    }

    /** The range of the three quotients. */
    DoubleSummaryStatistics over(Norms other) {
        return DoubleStream.of(
                        quotient(scaled, other.scaled),
                        quotient(forces, other.forces),
                        quotient(velocities, other.velocities))
                .summaryStatistics();
    }

    private static double quotient(double a, double b) {
        return a == 0 ? 0 : a / b;
    }
}
