package org.vemstokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.bddc.InterfaceSystem;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.bddc.Bddc;
import org.vemstokes.internal.bddc.BddcChoices;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.MemoryEstimate;
import org.vemstokes.internal.bddc.PureInterface;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Vectors;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Equilibrium;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.solve.Advice;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.SolveFigures;
import org.vemstokes.internal.solve.SolverFigures;
import org.vemstokes.internal.solve.SubdomainPlan;
import org.vemstokes.internal.unassembled.CellSystem;
import org.vemstokes.internal.unassembled.Layout;

/**
 * Conjugate gradients with BDDC for a system of your own, given as the sum of its unassembled subdomain matrices. The
 * system is symmetric and either positive definite, or {@code [A B^T; B 0]} with A positive definite and B an
 * incidence matrix (see {@link Builder#pressures}). It is set up once; several threads may then solve with it at once.
 */
public final class BddcSolver {
    /** Rounding leaves a larger relative residual than this only if the matrix is as good as singular. */
    private static final double SINGULAR = 1e-5;

    /**
     * A converged solution.
     *
     * @param x the unknowns
     * @param report what the solve did; its cells are the pressures
     */
    public record Solution(Vector x, SolveReport report) {}

    private final Settings settings;
    private final Layout layout;
    private final BddcOptions options;
    private final CellSystem cells;
    private final Bddc bddc;
    private final long bytes;
    private final long assemblyNanos;
    private final long setupNanos;

    private BddcSolver(Builder builder, Parallel parallel) {
        long start = System.nanoTime();
        this.settings = builder.settings.copy();
        this.layout = new Layout(builder.order, builder.blockSize, builder.pressures);
        this.options = settings.bddc.options(BddcChoices.Traits.UNKNOWN);
        this.cells = new CellSystem(layout, builder.parts, builder.axes, builder.modes, parallel);
        cells.checkHeld(parallel);
        long split = System.nanoTime();
        this.bytes = (long) MemoryEstimate.of(cells.decomposition(), options).bytes(parallel.threads());
        parallel.reserve(bytes).ifPresent(shortage -> {
            throw new InsufficientMemoryException(shortage, "use smaller subdomains");
        });
        this.bddc = Bddc.setUp(cells.system(), cells.decomposition(), options, parallel);
        this.assemblyNanos = split - start;
        this.setupNanos = System.nanoTime() - split;
    }

    /** Starts a solver for a system of this many unknowns. */
    public static Builder builder(int order) {
        Arguments.check(order >= 1, "a system needs at least 1 unknown, not " + order);
        Lapack.load();
        return new Builder(order);
    }

    /**
     * Solves for an assembled right-hand side. Pressures that are determined up to a constant get a sum of zero.
     *
     * @throws InvalidInputException if the right-hand side does not fit, or the system proves singular
     * @throws NotConvergedException if the tolerance is not reached
     */
    public Solution solve(Vector rightHandSide) {
        Arguments.require(rightHandSide, "rightHandSide");
        double[] b = Vectors.checked("the right-hand side", rightHandSide, layout.order());
        long start = System.nanoTime();
        RefinedSolution result = HeapGuard.run(
                settings,
                parallel -> RefinedSolution.solve(
                        new Equilibrium(cells.system(), cells.toCells(b), cells.decoupledValues(b), parallel),
                        bddc,
                        null,
                        settings.tolerance(),
                        settings.iterationLimit(),
                        residual -> {}));
        SolveReport report = report(result, settings.parallel().threads(), System.nanoTime() - start);
        if (!result.converged()) {
            cells.checkSources(b);
            throw new NotConvergedException(report, Advice.onStall(figures(), result, settings));
        }
        if (report.residual() > Math.max(settings.tolerance(), SINGULAR)) {
            throw new InvalidInputException(
                    singular("rounding leaves a relative residual of " + (float) report.residual()));
        }
        return new Solution(new DenseVector(cells.solution(result.x(), b), false), report);
    }

    /**
     * Returns the interface problem and the preconditioner, for a Krylov method of your own. Subdomains count in the
     * order that they were added, with one number for each connected piece.
     */
    public InterfaceSystem interfaceSystem() {
        return new PureInterface(bddc, cells, settings::parallel);
    }

    private SolveReport report(RefinedSolution result, int threads, long solveNanos) {
        return Report.of(new SolveFigures(
                new SolveFigures.Size(layout.pressures(), layout.order(), Faces.FULL),
                figures(),
                result,
                0,
                Double.NaN,
                new SolveFigures.Cost(threads, bytes, assemblyNanos, setupNanos, solveNanos),
                result.converged() && result.state().balance().residualOverLoad() > settings.tolerance()
                        ? List.of("Rounding keeps the residual above the tolerance.")
                        : List.of()));
    }

    private SolverFigures figures() {
        return SubdomainPlan.figures(
                cells.decomposition().subdomainCount(), !bddc.isDirect(), options, bddc.hierarchy());
    }

    private static String singular(String sign) {
        return "the system is singular or indefinite to working precision (" + sign + "), or a subdomain can move in"
                + " a way that the coarse space does not hold: give the null modes, or use the adaptive space";
    }

    private static double[] finite(String what, double[] values) {
        Arguments.check(Arrays.stream(values).allMatch(Double::isFinite), "an entry of " + what + " is not finite");
        return values;
    }

    /** Collects a system and the solver's settings. The matrices are read by {@link #build}, and not kept. */
    public static final class Builder {
        private final int order;
        private final Settings settings = new Settings();
        private final List<CellSystem.Part> parts = new ArrayList<>();
        private final List<double[]> modes = new ArrayList<>();
        private double[][] axes = new double[0][];
        private int blockSize = 1;
        private int pressures;

        private Builder(int order) {
            this.order = order;
            settings.bddc = BddcChoices.NONE.withLevels(2);
        }

        /**
         * Adds a subdomain: the symmetric sum of its own elements, and the global unknown of each row. Dirichlet
         * unknowns are left out, or have only a diagonal entry. A subdomain that is not connected is split.
         */
        public Builder subdomain(Matrix matrix, int[] localToGlobal) {
            Arguments.require(matrix, "matrix");
            Arguments.require(localToGlobal, "localToGlobal");
            parts.add(new CellSystem.Part(matrix, localToGlobal.clone()));
            return this;
        }

        /** Sets the unknowns at a node, 1 by default. Global unknown {@code size * node + c} is its component c. */
        public Builder blockSize(int size) {
            Arguments.check(size >= 1, "the block size must be at least 1, not " + size);
            this.blockSize = size;
            return this;
        }

        /**
         * Declares the last unknowns to be pressures, each in one subdomain. In their rows B, a column has no entry,
         * one, or two that are equal and opposite, as a face's flux has for the cells on its sides.
         */
        public Builder pressures(int count) {
            Arguments.check(count >= 0, "the number of pressures must not be negative, but is " + count);
            this.pressures = count;
            return this;
        }

        /**
         * Gives each node's position as a row of 1 to 3 columns. They guide the elimination, and if there are as many
         * columns as unknowns at a node, the rotations become null modes.
         */
        public Builder coordinates(Matrix positions) {
            Arguments.require(positions, "positions");
            int count = positions.numColumns();
            Arguments.check(count >= 1 && count <= 3, "the coordinates must have 1 to 3 columns, not " + count);
            double[][] columns = new double[count][positions.numRows()];
            for (int axis = 0; axis < count; axis++) {
                int column = axis;
                Arrays.setAll(columns[axis], node -> positions.get(node, column));
                finite("the coordinates", columns[axis]);
            }
            this.axes = columns;
            return this;
        }

        /**
         * Adds a global vector that costs a floating subdomain no energy. A constant in each component is always one.
         * The adaptive coarse space finds the others by itself; the other two spaces need them all.
         */
        public Builder nullMode(Vector mode) {
            Arguments.require(mode, "mode");
            modes.add(finite("a null mode", new DenseVector(mode).getData()));
            return this;
        }

        /** Sets the primal unknowns: by default the adaptive space, or edges if the scaling is not deluxe. */
        public Builder coarseSpace(CoarseSpace coarseSpace) {
            Arguments.require(coarseSpace, "coarseSpace");
            settings.bddc = settings.bddc.with(coarseSpace);
            return this;
        }

        /** Sets how values are averaged across interfaces, deluxe by default. */
        public Builder scaling(Scaling scaling) {
            Arguments.require(scaling, "scaling");
            settings.bddc = settings.bddc.with(scaling);
            return this;
        }

        /** Sets the adaptive space's threshold, a number above 1. The default is that of {@link StokesSolver}. */
        public Builder threshold(double threshold) {
            settings.bddc = settings.bddc.withThreshold(threshold);
            return this;
        }

        /**
         * Sets the levels, 2 by default. With 2 the coarse problem is factored; each further level applies BDDC to it instead,
         * which pays with thousands of subdomains. There are fewer where the subdomains run out.
         */
        public Builder levels(int levels) {
            settings.bddc = settings.bddc.withLevels(levels);
            return this;
        }

        /** Sets the factor by which the residual must fall, 1e-8 by default. */
        public Builder tolerance(double tolerance) {
            settings.setTolerance(tolerance);
            return this;
        }

        /** Sets how many iterations a solve may take, 1,000 by default. */
        public Builder maxIterations(int limit) {
            settings.setMaxIterations(limit);
            return this;
        }

        /** Runs the work in this pool, as {@link StokesSolver#withPool} does. */
        public Builder pool(ForkJoinPool pool) {
            Arguments.require(pool, "pool");
            settings.pool = pool;
            return this;
        }

        /**
         * Checks the system and factors its subdomains and its coarse problem.
         *
         * @throws InvalidInputException if the system is not of the stated kind, or the settings contradict each other
         * @throws InsufficientMemoryException if the heap is too small
         */
        public BddcSolver build() {
            try {
                return HeapGuard.run(settings, parallel -> new BddcSolver(this, parallel));
            } catch (BreakdownException e) {
                throw new InvalidInputException(singular("a pivot has the wrong sign"), e);
            }
        }
    }
}
