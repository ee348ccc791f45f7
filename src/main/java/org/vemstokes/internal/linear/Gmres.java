package org.vemstokes.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Restarted, flexible GMRES (Saad, 1993). It preconditions from the right, so residuals are true ones, and keeps the
 * preconditioned vectors, so the preconditioner may vary from step to step.
 */
public final class Gmres {
    /** Much longer cycles stall unless every vector is orthogonalised twice. */
    public static final int RESTART = 200;

    private static final int ENTRIES_PER_TASK = 2048;

    /** The Hessenberg matrix is that of the last cycle, by columns that end just below the diagonal. */
    public record Result(double[] x, boolean converged, int iterations, List<double[]> hessenberg) {}

    private final UnaryOperator<double[]> operator;
    private final UnaryOperator<double[]> preconditioner;
    private final List<double[]> hessenberg = new ArrayList<>();
    private final Communicator ranks;
    private final Parallel parallel;
    private final DoubleConsumer progress;
    private int iterations;
    private boolean brokenDown;

    private Gmres(
            UnaryOperator<double[]> operator,
            UnaryOperator<double[]> preconditioner,
            DoubleConsumer progress,
            Communicator ranks,
            Parallel parallel) {
        this.operator = operator;
        this.preconditioner = preconditioner;
        this.progress = progress;
        this.ranks = ranks;
        this.parallel = parallel;
    }

    /**
     * Iterates from zero until the residual's Euclidean norm is at most {@code target}. The operator returns a new
     * array. The preconditioner leaves its argument as it is; if it returns that, it costs no storage. Each
     * entry of a residual is on one of the ranks, and zero on any other.
     */
    public static Result solve(
            UnaryOperator<double[]> operator,
            UnaryOperator<double[]> preconditioner,
            double[] b,
            double target,
            int maxIterations,
            DoubleConsumer progress,
            Communicator ranks,
            Parallel parallel) {
        double initial = norm(b, ranks);
        Gmres gmres = new Gmres(operator, preconditioner, norm -> progress.accept(norm / initial), ranks, parallel);
        double[] x = new double[b.length];
        double[] residual = b.clone();
        while (norm(residual, ranks) > target && gmres.iterations < maxIterations && !gmres.brokenDown) {
            if (gmres.cycle(x, residual, target, Math.min(RESTART, maxIterations - gmres.iterations)) <= target) {
                return new Result(x, true, gmres.iterations, gmres.hessenberg);
            }
            residual = b.clone();
            Matrices.addScaled(-1, operator.apply(x), residual);
        }
        return new Result(x, norm(residual, ranks) <= target, gmres.iterations, gmres.hessenberg);
    }

    private double cycle(double[] x, double[] residual, double target, int length) {
        double[][] basis = new double[length + 1][];
        double[][] directions = new double[length][];
        double[][] columns = new double[length][];
        double[] cosines = new double[length];
        double[] sines = new double[length];
        double[] right = new double[length + 1];
        right[0] = norm(residual, ranks);
        Matrices.scale(1 / right[0], residual);
        basis[0] = residual;
        hessenberg.clear();
        int steps = 0;
        while (steps < length && Math.abs(right[steps]) > target) {
            int j = steps;
            directions[j] = preconditioner.apply(basis[j]);
            basis[j + 1] = operator.apply(directions[j]);
            double[] column = orthonormalise(basis, j + 1);
            double[] unturned = column.clone();
            for (int i = 0; i < j; i++) {
                double turned = cosines[i] * column[i] + sines[i] * column[i + 1];
                column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
                column[i] = turned;
            }
            double pivot = Math.hypot(column[j], column[j + 1]);
            if (!(pivot > 0 && Double.isFinite(pivot))) {
                // The new direction adds nothing, as with a singular operator. The steps so far stand.
                brokenDown = true;
                break;
            }
            hessenberg.add(unturned);
            steps++;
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
            Matrices.addScaled(coefficient, directions[j], x);
        }
        return Math.abs(right[steps]);
    }

    /** Classical Gram-Schmidt, repeated if most of the vector cancels. Returns the Hessenberg column. */
    private double[] orthonormalise(double[][] basis, int count) {
        double[] vector = basis[count];
        double[] column = new double[count + 1];
        double before = norm(vector, ranks);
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
            ranks.sum(products);
            parallel.forRanges(vector.length, ENTRIES_PER_TASK, (from, to) -> {
                for (int i = 0; i < count; i++) {
                    Kernels.ACTIVE.addScaled(to - from, -products[i], basis[i], from, vector, from);
                }
            });
            Matrices.addScaled(1, products, column);
            column[count] = norm(vector, ranks);
        }
        Matrices.scale(column[count] == 0 ? 0 : 1 / column[count], vector);
        return column;
    }

    private static double norm(double[] vector, Communicator ranks) {
        return Matrices.norm(vector, ranks::sum);
    }
}
