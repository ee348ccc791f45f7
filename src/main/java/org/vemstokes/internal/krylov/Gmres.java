package org.vemstokes.internal.krylov;

import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** Restarted GMRES (Saad and Schultz, 1986). The caller preconditions from the right, so residuals are true ones. */
public final class Gmres {
    /** Much longer cycles stall unless every vector is orthogonalised twice. */
    public static final int RESTART = 200;

    private static final int ENTRIES_PER_TASK = 2048;

    public record Result(double[] x, boolean converged, int iterations) {}

    private final UnaryOperator<double[]> operator;
    private final Parallel parallel;
    private final DoubleConsumer progress;
    private int iterations;

    private Gmres(UnaryOperator<double[]> operator, DoubleConsumer progress, Parallel parallel) {
        this.operator = operator;
        this.progress = progress;
        this.parallel = parallel;
    }

    /** Iterates from zero until the residual's Euclidean norm is at most {@code target}. */
    public static Result solve(
            UnaryOperator<double[]> operator,
            double[] b,
            double target,
            int maxIterations,
            DoubleConsumer progress,
            Parallel parallel) {
        double initial = Matrices.norm(b);
        Gmres gmres = new Gmres(operator, norm -> progress.accept(norm / initial), parallel);
        double[] x = new double[b.length];
        double[] residual = b.clone();
        while (Matrices.norm(residual) > target && gmres.iterations < maxIterations) {
            if (gmres.cycle(x, residual, target, Math.min(RESTART, maxIterations - gmres.iterations)) <= target) {
                return new Result(x, true, gmres.iterations);
            }
            residual = b.clone();
            Matrices.addScaled(-1, operator.apply(x), residual);
        }
        return new Result(x, Matrices.norm(residual) <= target, gmres.iterations);
    }

    private double cycle(double[] x, double[] residual, double target, int length) {
        double[][] basis = new double[length + 1][];
        double[][] columns = new double[length][];
        double[] cosines = new double[length];
        double[] sines = new double[length];
        double[] right = new double[length + 1];
        right[0] = Matrices.norm(residual);
        Matrices.scale(1 / right[0], residual);
        basis[0] = residual;
        int steps = 0;
        while (steps < length && Math.abs(right[steps]) > target) {
            int j = steps++;
            basis[j + 1] = operator.apply(basis[j]);
            double[] column = orthonormalise(basis, j + 1);
            for (int i = 0; i < j; i++) {
                double turned = cosines[i] * column[i] + sines[i] * column[i + 1];
                column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
                column[i] = turned;
            }
            double pivot = Math.hypot(column[j], column[j + 1]);
            cosines[j] = column[j] / pivot;
            sines[j] = column[j + 1] / pivot;
            column[j] = pivot;
            columns[j] = column;
            right[j + 1] = -sines[j] * right[j];
            right[j] *= cosines[j];
            iterations++;
            progress.accept(Math.abs(right[j + 1]));
        }
        for (int j = steps - 1; j >= 0; j--) {
            double coefficient = right[j] / columns[j][j];
            Kernels.ACTIVE.addScaled(j, -coefficient, columns[j], 0, right, 0);
            Matrices.addScaled(coefficient, basis[j], x);
        }
        return Math.abs(right[steps]);
    }

    /** Classical Gram-Schmidt, repeated if most of the vector cancels. Returns the Hessenberg column. */
    private double[] orthonormalise(double[][] basis, int count) {
        double[] vector = basis[count];
        double[] column = new double[count + 1];
        double before = Matrices.norm(vector);
        for (int pass = 0; pass < 2 && column[count] <= 0.1 * before; pass++) {
            double[][] parts = new double[(vector.length + ENTRIES_PER_TASK - 1) / ENTRIES_PER_TASK][count];
            parallel.forRanges(vector.length, ENTRIES_PER_TASK, (from, to) -> {
                for (int i = 0; i < count; i++) {
                    parts[from / ENTRIES_PER_TASK][i] = Kernels.ACTIVE.dot(to - from, basis[i], from, vector, from);
                }
            });
            double[] products = new double[count];
            for (double[] part : parts) {
                Matrices.addScaled(1, part, products);
            }
            parallel.forRanges(vector.length, ENTRIES_PER_TASK, (from, to) -> {
                for (int i = 0; i < count; i++) {
                    Kernels.ACTIVE.addScaled(to - from, -products[i], basis[i], from, vector, from);
                }
            });
            Matrices.addScaled(1, products, column);
            column[count] = Matrices.norm(vector);
        }
        Matrices.scale(column[count] == 0 ? 0 : 1 / column[count], vector);
        return column;
    }
}
