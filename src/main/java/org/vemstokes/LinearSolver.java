package org.vemstokes;

import java.util.List;
import org.vemstokes.internal.solve.BddcStrategy;
import org.vemstokes.internal.solve.BlockSchurStrategy;
import org.vemstokes.internal.solve.DirectStrategy;
import org.vemstokes.internal.solve.MultigridStrategy;
import org.vemstokes.internal.solve.Strategy;

/** A way to solve the linear systems, for {@link StokesSolver#withSolver}. Later releases may add more. */
public final class LinearSolver {
    private static final LinearSolver DIRECT = new LinearSolver("direct", new DirectStrategy());
    private static final LinearSolver BDDC = new LinearSolver("bddc", new BddcStrategy());
    private static final LinearSolver BLOCK_SCHUR = new LinearSolver("block-schur", new BlockSchurStrategy());
    private static final LinearSolver MULTIGRID = new LinearSolver("multigrid", new MultigridStrategy());

    final Strategy strategy;
    private final String name;

    private LinearSolver(String name, Strategy strategy) {
        this.name = name;
        this.strategy = strategy;
    }

    /** Returns the sparse factorisation of the whole system, for small problems. */
    public static LinearSolver direct() {
        return DIRECT;
    }

    /** Returns conjugate gradients with BDDC, which holds on any cells, at any contrast, and on several ranks. */
    public static LinearSolver bddc() {
        return BDDC;
    }

    /** Returns GMRES with the block-diagonal preconditioner that BDDC is compared with. */
    public static LinearSolver blockSchur() {
        return BLOCK_SCHUR;
    }

    /** Returns GMRES with multigrid, the fastest and leanest on well-shaped cells of about one viscosity. It runs in one JVM. */
    public static LinearSolver multigrid() {
        return MULTIGRID;
    }

    /** Returns every solver. */
    public static List<LinearSolver> all() {
        return List.of(BDDC, DIRECT, BLOCK_SCHUR, MULTIGRID);
    }

    /** Returns the name that the command line and {@link SolveReport#solver} have for it. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
