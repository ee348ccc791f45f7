package org.vemstokes.internal.saddle;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.vemstokes.internal.parallel.Parallel;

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

    private static final int NODES_PER_TASK = 4096;

    /** Over the cells, and the unknowns that are not given. */
    public static Norms of(SaddleSystem system, boolean[] given, SaddleVector vector, Parallel parallel) {
        return of(system, given, unknown -> vector.velocity()[unknown], cell -> vector.pressure()[cell], parallel);
    }

    /** The same for a vector that is not stored. */
    static Norms of(
            SaddleSystem system,
            boolean[] given,
            IntToDoubleFunction forces,
            IntToDoubleFunction fluxes,
            Parallel parallel) {
        double[] norms = roots(system, given, forces, fluxes, new double[] {1, 1, 1}, parallel);
        double[] factors = new double[norms.length];
        boolean safe = true;
        for (int i = 0; i < norms.length; i++) {
            factors[i] = norms[i] < SMALLEST ? SHIFT : norms[i] > LARGEST ? 1 / SHIFT : 1;
            safe &= factors[i] == 1;
        }
        norms = safe ? norms : roots(system, given, forces, fluxes, factors, parallel);
        return new Norms(norms[0], norms[1], norms[2]);
    }

    private static double[] roots(
            SaddleSystem system,
            boolean[] given,
            IntToDoubleFunction forces,
            IntToDoubleFunction fluxes,
            double[] factors,
            Parallel parallel) {
        double[] sums = parallel.sum(system.structure().nodeCount(), NODES_PER_TASK, 3, (node, squares) -> {
            if (system.overlap().owns(node)) {
                addNode(system, given, forces, factors, node, squares);
            }
        });
        sums[0] += parallel.sum(system.structure().cellCount(), NODES_PER_TASK, 1, (cell, squares) -> {
            double flux = factors[0] * fluxes.applyAsDouble(cell);
            squares[0] += system.schurDiagonal(cell) == 0 ? 0 : flux * (flux / system.schurDiagonal(cell));
        })[0];
        system.communicator().sum(sums);
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.sqrt(sums[i]) / factors[i];
        }
        return sums;
    }

    private static void addNode(
            SaddleSystem system,
            boolean[] given,
            IntToDoubleFunction forces,
            double[] factors,
            int node,
            double[] squares) {
        Nodes nodes = system.structure().nodes();
        for (int unknown = nodes.first(node), end = nodes.end(node); unknown != end; unknown++) {
            double force = given[unknown] ? 0 : forces.applyAsDouble(unknown);
            if (force != 0) {
                double velocity = force / system.nodeDiagonal(node);
                squares[0] += (factors[0] * force) * (factors[0] * velocity);
                squares[1] += (factors[1] * force) * (factors[1] * force);
                squares[2] += (factors[2] * velocity) * (factors[2] * velocity);
            }
        }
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
