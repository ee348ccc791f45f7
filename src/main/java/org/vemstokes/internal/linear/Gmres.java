package org.vemstokes.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;

/**
 * Restarted GMRES, preconditioned from the right, so that residuals are true ones. An instance keeps its basis from cycle to
 * cycle, and serves one solve.
 */
public final class Gmres<V> {
    /** Much longer cycles stall unless every vector is orthogonalised twice. */
    public static final int LONG_RESTART = 200;

    /**
     * A preconditioner, and whether it may vary from step to step. Then the preconditioned vectors are kept too (Saad, 1993),
     * which doubles the storage.
     */
    public record Preconditioner<V>(LinearMap<V> inverse, boolean flexible) {}

    private final VectorSpace<V> space;
    private final LinearMap<V> operator;
    private final Preconditioner<V> preconditioner;
    private final int restart;
    private final List<V> basis = new ArrayList<>();
    private final List<V> directions = new ArrayList<>();
    private final List<double[]> hessenberg = new ArrayList<>();
    /** The last cycle's residual in its basis. */
    private double[] ofResidual = {1};

    private int iterations;
    private boolean brokenDown;

    public Gmres(VectorSpace<V> space, LinearMap<V> operator, Preconditioner<V> preconditioner, int restart) {
        this.space = space;
        this.operator = operator;
        this.preconditioner = preconditioner;
        this.restart = restart;
    }

    /** Of all cycles so far. */
    public int iterations() {
        return iterations;
    }

    /** That of the last cycle, by columns that end just below the diagonal. */
    public List<double[]> hessenberg() {
        return hessenberg;
    }

    /**
     * Adds the solution to x, which must be zero, and returns whether the residual's norm has reached the target.
     *
     * @param progress hears the relative residual after each iteration
     */
    public boolean solve(V b, V x, double target, int maxIterations, DoubleConsumer progress) {
        double initial = space.norm(b);
        V residual = residual();
        space.setScaled(1, b, residual);
        while (space.norm(residual) > target && iterations < maxIterations && !brokenDown) {
            if (cycle(x, target, maxIterations - iterations, norm -> progress.accept(norm / initial)) <= target) {
                return true;
            }
            operator.apply(x, residual);
            space.setScaled(-1, residual, residual);
            space.addCombination(1, new double[] {1}, List.of(b), residual);
        }
        return space.norm(residual) <= target;
    }

    /** Where the next cycle expects its residual. */
    public V residual() {
        return stored(basis, 0);
    }

    /** Improves x by one cycle of at most so many steps, and returns the norm that its residual should now have. */
    public double cycle(V x, double target, int mostSteps, DoubleConsumer norms) {
        int length = Math.min(restart, mostSteps);
        double[][] columns = new double[length][];
        double[] cosines = new double[length];
        double[] sines = new double[length];
        double[] right = new double[length + 1];
        right[0] = space.norm(residual());
        space.setScaled(1 / right[0], residual(), residual());
        hessenberg.clear();
        int steps = 0;
        while (steps < length && Math.abs(right[steps]) > target) {
            int j = steps;
            V direction = stored(directions, preconditioner.flexible ? j : 0);
            preconditioner.inverse.apply(basis.get(j), direction);
            operator.apply(direction, stored(basis, j + 1));
            double[] column = orthonormalise(j + 1);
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
            norms.accept(Math.abs(right[j + 1]));
        }
        for (int j = steps - 1; j >= 0; j--) {
            right[j] /= columns[j][j];
            Kernels.ACTIVE.addScaled(j, -right[j], columns[j], 0, right, 0);
        }
        update(steps, right, x);
        ofResidual = new double[steps + 1];
        ofResidual[steps] = right[steps];
        for (int j = steps - 1; j >= 0; j--) {
            ofResidual[j] = -sines[j] * ofResidual[j + 1];
            ofResidual[j + 1] *= cosines[j];
        }
        return Math.abs(right[steps]);
    }

    /** Sets the {@link #residual} to the last flexible cycle's, without a product. Rounding lets it drift from the true one. */
    public void recurResidual() {
        space.setScaled(ofResidual[0], residual(), residual());
        space.addCombination(
                ofResidual.length - 1,
                Arrays.copyOfRange(ofResidual, 1, ofResidual.length),
                basis.subList(1, basis.size()),
                residual());
    }

    private void update(int steps, double[] weights, V x) {
        if (preconditioner.flexible || steps == 0) {
            space.addCombination(steps, weights, directions, x);
            return;
        }
        V sum = basis.get(steps);
        space.setScaled(0, basis.get(0), sum);
        space.addCombination(steps, weights, basis, sum);
        preconditioner.inverse.apply(sum, directions.get(0));
        space.addCombination(1, new double[] {1}, directions, x);
    }

    private V stored(List<V> vectors, int index) {
        if (index == vectors.size()) {
            vectors.add(space.vector());
        }
        return vectors.get(index);
    }

    /** Classical Gram-Schmidt, repeated if most of the vector cancels. Returns the Hessenberg column. */
    private double[] orthonormalise(int count) {
        V vector = basis.get(count);
        double[] column = new double[count + 1];
        double[] products = new double[count];
        double before = space.norm(vector);
        for (int pass = 0; pass < 2 && column[count] <= 0.1 * before; pass++) {
            space.products(count, basis, vector, products);
            Matrices.addScaled(1, products, column);
            Matrices.scale(-1, products);
            space.addCombination(count, products, basis, vector);
            column[count] = space.norm(vector);
        }
        space.setScaled(column[count] == 0 ? 0 : 1 / column[count], vector, vector);
        return column;
    }
}
