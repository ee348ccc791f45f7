package org.vemstokes;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.vemstokes.internal.assembly.PlainSystem;
import org.vemstokes.internal.collections.SparseRows;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The reduced system {@code [A B^T; B 0] x = b} of a problem as MTJ matrices, from {@link StokesSolver#assemble}.
 * The unknowns are the free velocities, then each cell's mean pressure; B is minus the net outflow of each cell. It
 * is singular by one constant pressure in each closed body. Each call returns a new copy.
 */
public final class LinearSystem {
    private final StokesProblem problem;
    private final int degree;
    private final PlainSystem system;
    private final SparseRows rows;

    LinearSystem(StokesProblem problem, Settings settings, Parallel parallel) {
        Lapack.load();
        this.problem = problem;
        this.degree = settings.degree;
        this.system = new PlainSystem(problem.data(), degree, settings.listener::warning, parallel);
        this.rows = system.matrix(system.allCells(), parallel);
    }

    /** Returns the whole symmetric matrix. */
    public Matrix matrix() {
        return block(0, rows.columns().length, rows.columns().length);
    }

    /** Returns A. */
    public Matrix stiffness() {
        return block(0, system.velocityCount(), system.velocityCount());
    }

    /** Returns B. */
    public Matrix divergence() {
        return block(system.velocityCount(), rows.columns().length, system.velocityCount());
    }

    /** Returns b, which includes the effect of the prescribed velocities. */
    public Vector rightHandSide() {
        return new DenseVector(system.rightHandSide(), false);
    }

    /** Returns a solution on the same mesh, with the same degree, as a vector x. */
    public Vector unknownsOf(StokesSolution solution) {
        if (!solution.problem().mesh().equals(problem.mesh()) || solution.flow().degree() != degree) {
            throw new InvalidInputException("the solution has another mesh or another degree than this system");
        }
        return new DenseVector(system.vector(solution.flow()::nodeVelocity, solution::cellPressure), false);
    }

    private Matrix block(int from, int to, int width) {
        int[][] pattern = new int[to - from][];
        Arrays.setAll(
                pattern,
                i -> Arrays.stream(rows.columns()[from + i])
                        .filter(column -> column < width)
                        .toArray());
        CompRowMatrix matrix = new CompRowMatrix(to - from, width, pattern);
        for (int i = 0; i < pattern.length; i++) {
            System.arraycopy(
                    rows.values()[from + i], 0, matrix.getData(), matrix.getRowPointers()[i], pattern[i].length);
        }
        return matrix;
    }
}
