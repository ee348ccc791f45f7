package org.vemstokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.vemstokes.bddc.InterfaceSystem;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Gathering;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.assembly.PlainNumbering;
import org.vemstokes.internal.assembly.PlainSystem;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.bddc.PureInterface;
import org.vemstokes.internal.collections.SparseRows;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Vectors;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Equilibrium;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.solve.BddcStrategy;
import org.vemstokes.internal.solve.Footprint;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.SolveFigures;
import org.vemstokes.internal.solve.SolverFigures;
import org.vemstokes.internal.solve.Strategy;
import org.vemstokes.internal.solve.SubdomainPlan;

/**
 * The reduced system {@code [A B^T; B 0] x = b} of a problem as MTJ matrices, from {@link StokesSolver#assemble}.
 * The unknowns are the free velocities, then each cell's mean pressure; B is minus the net outflow of each cell. It
 * is singular by one constant pressure in each closed body. Each call returns a new copy.
 */
public final class LinearSystem {
    private final StokesProblem problem;
    private final Settings settings;
    private final PlainSystem system;
    private final SparseRows rows;

    LinearSystem(StokesProblem problem, Settings settings, Parallel parallel) {
        Lapack.load();
        this.problem = problem;
        this.settings = settings.copy();
        // Whatever the solver's method and ranks, the subdomains are those of BDDC in this JVM.
        this.settings.communicator = Communicator.ALONE;
        this.system = new PlainSystem(problem.data(), settings.scheme(), settings.listener::warning, parallel);
        this.rows = system.matrix(system.allCells(), parallel);
    }

    /** Returns the whole symmetric matrix. */
    public Matrix matrix() {
        return block(rows, 0, rows.columns().length, rows.columns().length);
    }

    /** Returns A. */
    public Matrix stiffness() {
        return block(rows, 0, system.velocityCount(), system.velocityCount());
    }

    /** Returns B. */
    public Matrix divergence() {
        return block(rows, system.velocityCount(), rows.columns().length, system.velocityCount());
    }

    /** Returns b, which includes the effect of the prescribed velocities. */
    public Vector rightHandSide() {
        return new DenseVector(system.rightHandSide(), false);
    }

    /** Returns a solution on the same mesh, with the same degree, as a vector x. */
    public Vector unknownsOf(StokesSolution solution) {
        Arguments.require(solution, "solution");
        if (!solution.problem().mesh().equals(problem.mesh()) || solution.flow().degree() != settings.degree) {
            throw new InvalidInputException("the solution has another mesh or another degree than this system");
        }
        DiscreteFlow flow = solution.gather().flow();
        return new DenseVector(system.vector(flow::nodeVelocity, flow::cellPressure), false);
    }

    /**
     * Returns the flow that has these unknowns, such as the result of a solver of your own. Its report has their true
     * residual, and a warning if that is well above the solver's tolerance. In a closed body the pressure gets a mean of zero.
     *
     * @throws InvalidInputException if the vector has another length, or an entry that is not finite
     */
    public StokesSolution solution(Vector unknowns) {
        Arguments.require(unknowns, "unknowns");
        double[] plain = Vectors.checked("the vector", unknowns, rows.columns().length);
        return HeapGuard.run(settings, parallel -> solution(plain, parallel));
    }

    /** Returns the unassembled matrices, which sum to {@link #matrix}, of the subdomains that the solver would use. */
    public List<Subdomain> subdomains() {
        return HeapGuard.run(settings, parallel -> {
            Decomposition parts = plan(parallel).decomposition();
            return List.of(parallel.fill(
                    new Subdomain[parts.subdomainCount()],
                    s -> new Subdomain(system.matrix(parts.cells(s), parallel))));
        });
    }

    /**
     * Sets up BDDC on the {@link #subdomains}, with the solver's coarse space and scaling, for a Krylov method of your own.
     *
     * @throws InvalidInputException if the system is singular to working precision
     * @throws InsufficientMemoryException if the heap is too small
     */
    public InterfaceSystem interfaceSystem() {
        return HeapGuard.run(settings, this::interfaceSystem);
    }

    private InterfaceSystem interfaceSystem(Parallel parallel) {
        SubdomainPlan plan = plan(parallel);
        Discretisation discretisation = plan.discretisation();
        // Single precision would make the operators inexact, which only the solver's own iteration makes up for.
        SubdomainPlan exact = plan.with(plan.options().inDoublePrecision());
        Footprint.reserve(exact, parallel);
        try {
            return new PureInterface(
                    exact.setUp(assembly(discretisation, parallel), parallel),
                    new PlainNumbering(system, discretisation),
                    settings::parallel);
        } catch (BreakdownException e) {
            throw new InvalidInputException("the system is singular to working precision (" + e.getMessage() + ")", e);
        }
    }

    private StokesSolution solution(double[] plain, Parallel parallel) {
        long start = System.nanoTime();
        FlowData data = problem.data();
        List<String> warnings = new ArrayList<>(problem.warnings());
        Discretisation discretisation = Discretisation.of(data, settings.scheme(), warnings::add, parallel);
        Assembly assembly = assembly(discretisation, parallel);
        Loads loads = assembly.loads(data, parallel);
        RefinedSolution result = RefinedSolution.given(
                new Equilibrium(
                        assembly.system(),
                        loads.rightHandSide(),
                        discretisation.prescribedValues(data, warnings::add, parallel),
                        parallel),
                new PlainNumbering(system, discretisation).toCells(plain));
        if (!RefinedSolution.meets(result.state(), settings.tolerance())) {
            String warning = "The vector does not solve the system: its relative residual is "
                    + (float) result.state().balance().relativeResidual() + ".";
            warnings.add(warning);
            settings.listener.warning(warning);
        }
        SolvedPart solved = assembly.solved(
                data, loads, result, new int[discretisation.structure().cellCount()], true, parallel);
        solved.indicator()
                .warning(data, discretisation.rankPart(), settings.degree)
                .ifPresent(warnings::add);
        Report report = Report.of(new SolveFigures(
                SolveFigures.Size.of(data.mesh(), discretisation),
                SolverFigures.of("given", SaddleSolver.Hierarchy.FLAT),
                result,
                0,
                solved.indicator().total(),
                new SolveFigures.Cost(parallel.threads(), 0, System.nanoTime() - start, 0, 0),
                warnings));
        return new StokesSolution(problem, solved, report, settings, new Gathering());
    }

    private SubdomainPlan plan(Parallel parallel) {
        return new BddcStrategy().plan(Strategy.Task.of(settings, problem.data(), reportedAlready -> {}, parallel));
    }

    private Assembly assembly(Discretisation discretisation, Parallel parallel) {
        return Assembly.of(discretisation, problem.data(), system.allCells(), parallel);
    }

    private static Matrix block(SparseRows rows, int from, int to, int width) {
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

    /** One subdomain's part of the system: its free velocities, and then its cells' pressures. */
    public static final class Subdomain {
        private final SparseRows rows;

        private Subdomain(SparseRows rows) {
            this.rows = rows;
        }

        /** Returns the symmetric sum of its own cells' matrices. */
        public Matrix matrix() {
            return block(rows, 0, rows.columns().length, rows.columns().length);
        }

        /** Returns the unknown of the whole system that each row stands for. */
        public int[] localToGlobal() {
            return rows.globalRows().clone();
        }

        /** Returns the number of pressures. */
        public int pressures() {
            return (int)
                    Arrays.stream(rows.fields()).filter(field -> field == 3).count();
        }
    }
}
