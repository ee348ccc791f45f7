package org.vemstokes;

import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.mesh.Partition;
import org.vemstokes.vem.Stabilisation;

/**
 * Solves Stokes problems. It is immutable: each {@code with} method returns a new solver. What is not set is chosen
 * from the mesh, the degree, the viscosity and the heap, never from the number of threads.
 *
 * <p>To cancel a solve, interrupt the thread that called it. The call then ends with a {@link
 * java.util.concurrent.CancellationException}, and the thread stays interrupted.
 */
public final class StokesSolver {

    private final Settings settings;

    StokesSolver(Settings settings) {
        this.settings = settings;
    }

    /** Returns the solver with elements of degree 2, BDDC, a tolerance of 1e-8 and all cores. */
    public static StokesSolver withDefaults() {
        return new StokesSolver(new Settings());
    }

    /** Sets the velocity's polynomial degree, from 2 to 10. The pressure's is one less. */
    public StokesSolver withDegree(int degree) {
        return with(copy -> copy.degree = Scheme.checked(degree));
    }

    /** Sets the elements' stabilisation, by default {@link Stabilisation#TRACE}. */
    public StokesSolver withStabilisation(Stabilisation stabilisation) {
        Arguments.require(stabilisation, "stabilisation");
        return with(copy -> copy.stabilisation = stabilisation);
    }

    /** Sets the faces' unknowns. By default a problem of over 200,000 unknowns has serendipity faces between well-shaped cells. */
    public StokesSolver withFaces(Faces faces) {
        Arguments.require(faces, "faces");
        return with(copy -> copy.faces = faces);
    }

    /**
     * Sets the levels of BDDC. With 2 the coarse problem is factored; each further level applies BDDC to it instead. There are
     * fewer where the subdomains run out. By default a level is added wherever that is faster.
     */
    public StokesSolver withLevels(int levels) {
        require(levels >= 2, "BDDC has at least 2 levels, not " + levels);
        return with(copy -> copy.levels = levels);
    }

    /** Sets how the linear system is solved. By default it is BDDC, or for a small problem a direct solve. */
    public StokesSolver withMethod(SolverMethod method) {
        Arguments.require(method, "method");
        return with(copy -> copy.method = method);
    }

    /** Cuts the mesh into this many balanced subdomains. */
    public StokesSolver withSubdomains(int count) {
        require(count >= 1, "the number of subdomains must be at least 1, not " + count);
        return with(copy -> copy.partition = mesh -> Partition.balanced(mesh, count));
    }

    /** Uses these subdomains. The partition must be of the problem's mesh. */
    public StokesSolver withPartition(Partition partition) {
        Arguments.require(partition, "partition");
        return with(copy -> copy.partition = mesh -> {
            require(
                    partition.cellCount() == mesh.cellCount(),
                    "the partition is of " + partition.cellCount() + " cells, and the mesh has " + mesh.cellCount());
            return Partition.of(mesh, SolvePlan.labels(partition));
        });
    }

    /** Sets the primal unknowns of BDDC. */
    public StokesSolver withCoarseSpace(CoarseSpace coarseSpace) {
        Arguments.require(coarseSpace, "coarseSpace");
        return with(copy -> copy.coarseSpace = coarseSpace);
    }

    /** Uses the adaptive coarse space, which keeps the condition number near this threshold, a number above 1. */
    public StokesSolver withThreshold(double threshold) {
        require(
                threshold > 1 && Double.isFinite(threshold),
                "the threshold must be finite and above 1, not " + threshold);
        return with(copy -> copy.threshold = threshold);
    }

    /** Sets how BDDC averages across interfaces. */
    public StokesSolver withScaling(Scaling scaling) {
        Arguments.require(scaling, "scaling");
        return with(copy -> copy.scaling = scaling);
    }

    /** Sets the residual to reach, as a share of the load that the pressure does not balance. Below about 1e-14, rounding sets the limit instead. */
    public StokesSolver withTolerance(double tolerance) {
        require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1, not " + tolerance);
        return with(copy -> copy.tolerance = tolerance);
    }

    /** Sets how many iterations a solve may take: by default 1,000, or 10,000 with GMRES. */
    public StokesSolver withMaxIterations(int maxIterations) {
        require(maxIterations >= 1, "the iteration limit must be at least 1, not " + maxIterations);
        return with(copy -> copy.maxIterations = maxIterations);
    }

    /**
     * Runs the work in this pool. While other jobs hold all its threads, a call goes on in the thread that made it.
     * Results are the same to the bit for any pool.
     */
    public StokesSolver withPool(ForkJoinPool pool) {
        Arguments.require(pool, "pool");
        return with(copy -> copy.pool = pool);
    }

    /** Reports progress and warnings to a listener. */
    public StokesSolver withListener(ProgressListener listener) {
        Arguments.require(listener, "listener");
        return with(copy -> copy.listener = new SerialListener(listener));
    }

    /**
     * On several ranks, leaves each with the flow in its own cells, where by default all get the whole. No rank then needs more
     * than the mesh and its share. {@link StokesSolution} says how to use such a flow. In one JVM this changes nothing.
     */
    public StokesSolver withoutGathering() {
        return with(copy -> copy.gathers = false);
    }

    /**
     * Solves a problem.
     *
     * @throws InvalidInputException if the problem has no unique solution, or the settings contradict each other
     * @throws InsufficientMemoryException if the heap is too small
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return settings.communicator.together(() -> settings.run(
                parallel -> PreparedSolver.of(settings, problem, parallel).solve(problem, null, parallel)));
    }

    /**
     * Steps a problem in time, and returns the flow at the end. The time derivative has the problem's density; without one
     * it has a density of 1, and there is no convection.
     *
     * @throws NotConvergedException if a step misses the tolerance, or the run goes unstable
     */
    public StokesSolution solve(StokesProblem problem, TimeSteps steps) {
        Arguments.require(problem, "problem");
        Arguments.require(steps, "steps");
        return solve(time -> problem, steps);
    }

    /**
     * Steps a problem whose forces and boundary values change in time. The function gives the problem at a time, always on
     * the same {@link StokesProblem#mesh mesh} object and with the same fluid and kinds of condition.
     *
     * @throws InvalidInputException if anything else changes
     * @throws NotConvergedException if a step misses the tolerance, or the run goes unstable
     */
    public StokesSolution solve(DoubleFunction<StokesProblem> problemAt, TimeSteps steps) {
        Arguments.require(problemAt, "problemAt");
        Arguments.require(steps, "steps");
        DoubleFunction<StokesProblem> checked = time -> {
            StokesProblem problem = problemAt.apply(time);
            Arguments.require(problem, "problemAt(" + time + ")");
            return problem;
        };
        return settings.communicator.together(
                () -> settings.run(parallel -> new TimeRun(settings, checked, steps, parallel).run()));
    }

    /** Assembles and factors a problem's matrix, to solve with it for many loads and boundary values. */
    public PreparedSolver prepare(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return settings.communicator.together(
                () -> settings.run(parallel -> PreparedSolver.of(settings, problem, parallel)));
    }

    /** Returns a problem's system as MTJ matrices, with elements of this solver's degree. */
    public LinearSystem assemble(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return settings.run(parallel -> new LinearSystem(problem, settings, parallel));
    }

    /** Spreads the subdomains over ranks that all make the same calls. */
    StokesSolver withCommunicator(Communicator communicator) {
        return with(copy -> copy.communicator = communicator);
    }

    Settings settings() {
        return settings;
    }

    private StokesSolver with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new StokesSolver(copy);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidInputException(otherwise);
        }
    }
}
