package org.vemstokes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.ErrorIndicator;
import org.vemstokes.internal.assembly.PlainSystem;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.fields.BoundaryForces;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.fields.ErrorIntegrals;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.VtuWriter;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A converged flow. It is safe to share between threads, and keeps none of the solver's matrices alive. Inside a
 * cell, velocity and gradient are the element's projections onto polynomials, so they jump a little between cells.
 */
public final class StokesSolution {
    private final StokesProblem problem;
    private final DiscreteFlow flow;
    private final int[] subdomains;
    private final ErrorIndicator indicator;
    private final SolveReport report;
    private final Settings settings;
    /** How to repeat the unsteady run that ended here, if one did. */
    private final @Nullable Function<StokesSolver, StokesSolution> run;

    private volatile @Nullable CellLocator locator;
    private volatile @Nullable BoundaryForces forces;

    StokesSolution(
            StokesProblem problem,
            DiscreteFlow flow,
            int[] subdomains,
            ErrorIndicator indicator,
            SolveReport report,
            Settings settings) {
        this(problem, flow, subdomains, indicator, report, settings, null);
    }

    private StokesSolution(
            StokesProblem problem,
            DiscreteFlow flow,
            int[] subdomains,
            ErrorIndicator indicator,
            SolveReport report,
            Settings settings,
            @Nullable Function<StokesSolver, StokesSolution> run) {
        this.run = run;
        this.problem = problem;
        this.flow = flow;
        this.subdomains = subdomains;
        this.indicator = indicator;
        this.report = report;
        this.settings = settings;
    }

    /** Returns the problem that was solved. */
    public StokesProblem problem() {
        return problem;
    }

    /** Returns what the solve did, and how well. */
    public SolveReport report() {
        return report;
    }

    /** Returns whether a point lies in the mesh or on its boundary. */
    public boolean contains(Vector3 point) {
        return locate(point) >= 0;
    }

    /** Returns velocity, velocity gradient and pressure at a point of the mesh. */
    public FlowState at(Vector3 point) {
        return flow.state(cellAt(point), point);
    }

    /** Returns the velocity at a point of the mesh. */
    public Vector3 velocity(Vector3 point) {
        return at(point).velocity();
    }

    /** Returns the pressure at a point of the mesh. */
    public double pressure(Vector3 point) {
        return at(point).pressure();
    }

    /** Returns the stress {@code 2 mu eps(u) - p I} at a point of the mesh. */
    public Tensor3 stress(Vector3 point) {
        return flow.stress(cellAt(point), point);
    }

    /** Returns the velocity at a vertex. It is an unknown of the method, so no projection is involved. */
    public Vector3 vertexVelocity(int vertex) {
        return flow.nodeVelocity(Objects.checkIndex(vertex, problem.mesh().vertexCount()));
    }

    /** Returns a cell's mean pressure. */
    public double cellPressure(int cell) {
        return flow.meanPressure(cell);
    }

    /** Returns the means of velocity, velocity gradient and pressure over a cell. */
    public FlowState cellMean(int cell) {
        return flow.cellMean(cell);
    }

    /** Returns a cell's part of the report's {@link SolveReport#errorIndicator errorIndicator}. Refine where it is largest. */
    public double errorIndicator(int cell) {
        return indicator.cells()[cell];
    }

    /** Returns the subdomain that a cell was in. */
    public int subdomain(int cell) {
        return subdomains[Objects.checkIndex(cell, problem.mesh().cellCount())];
    }

    /**
     * Solves the problem again, one degree higher, and returns how far each flux and force moved. That takes several times
     * as long as this solve did. With MPJ, every rank must call it.
     *
     * @throws InvalidInputException if this solution has the highest degree
     * @throws InsufficientMemoryException if the heap is too small
     * @throws NotConvergedException if the tolerance is not reached
     */
    public Accuracy checkAccuracy() {
        return Accuracy.of(this, settings);
    }

    /** Returns the volume that leaves through a boundary group in unit time. Inflow is negative. */
    public double flux(String group) {
        return Arrays.stream(faces(group)).mapToDouble(flow::flux).sum();
    }

    /** Returns the force that the fluid exerts on a boundary group. */
    public Vector3 force(String group) {
        return forces().force(faces(group));
    }

    /** Returns the torque about a point that the fluid exerts on a boundary group. */
    public Vector3 torque(String group, Vector3 pivot) {
        return forces().torque(faces(group), pivot);
    }

    /**
     * Returns the mean force per unit area that the fluid exerts on a boundary face. Times their areas, these add up to {@link #force}.
     *
     * @throws InvalidInputException if the face is an interior one
     */
    public Vector3 traction(int face) {
        if (problem.mesh().faceNeighbour(face) >= 0) {
            throw new InvalidInputException("face " + face + " is not on the boundary");
        }
        return forces().traction(face);
    }

    /** Returns the part of a boundary face's {@link #traction} that lies along it. At a wall it points with the flow. */
    public Vector3 wallShearStress(int face) {
        Vector3 traction = traction(face);
        Vector3 normal = problem.mesh().faceNormal(face);
        return traction.minus(normal.times(normal.dot(traction)));
    }

    /** Returns the pressure's mean over a boundary group, or NaN if the group is empty. */
    public double meanPressure(String group) {
        return flow.meanPressure(faces(group));
    }

    /** Returns the power that viscosity turns into heat: the integral of {@code 2 mu eps(u) : eps(u)}. */
    public double dissipation() {
        return inPool(flow::dissipation);
    }

    /** Returns the distance from a known flow. In a closed body, pressures are compared up to a constant. */
    public FlowErrors errors(ExactSolution exact) {
        return inPool(parallel -> ErrorIntegrals.of(flow, exact, parallel));
    }

    /**
     * Writes a VTU file with {@code velocity} and {@code pressure} at the points, and {@code pressure}, {@code
     * viscosity}, {@code subdomain} and {@code errorIndicator} on the cells. The file appears whole or not at all.
     */
    public void writeVtu(Path file) {
        PolyMesh mesh = problem.mesh();
        double[] velocity = new double[3 * mesh.vertexCount()];
        Arrays.setAll(velocity, i -> flow.nodeVelocity(i / 3).get(i % 3));
        double[] pressure = new double[mesh.cellCount()];
        Arrays.setAll(pressure, this::cellPressure);
        VtuWriter.write(
                file,
                mesh,
                List.of(
                        new VtuField("velocity", 3, velocity),
                        new VtuField("pressure", 1, inPool(flow::vertexPressures))),
                List.of(
                        new VtuField("pressure", 1, pressure),
                        new VtuField("viscosity", 1, viscosities()),
                        new VtuField(
                                "subdomain",
                                1,
                                Arrays.stream(subdomains, 0, pressure.length)
                                        .asDoubleStream()
                                        .toArray()),
                        new VtuField("errorIndicator", 1, indicator.cells())));
    }

    /**
     * Writes the boundary faces as a VTU file, with {@code group}, {@code pressure}, {@code traction} and {@code
     * wallShearStress} on each. A group's number is its place in {@link PolyMesh#boundaryGroups}. The file appears whole or not at all.
     */
    public void writeSurfaceVtu(Path file) {
        inPool(parallel -> {
            SurfaceFile.write(this, file);
            return file;
        });
    }

    /**
     * Writes the reduced system, subdomain by subdomain, and this solution as Matrix Market files, for other solvers.
     * It replaces an earlier export in the folder.
     *
     * @throws InvalidInputException if the problem is nonlinear or unsteady, or has a flow rate or a free rigid motion, which those matrices cannot express
     */
    public void export(Path folder) {
        if (run != null) {
            throw new InvalidInputException(
                    "the system of a time step cannot be exported; only a steady, linear one can");
        }
        inPool(parallel -> {
            PlainSystem system = new PlainSystem(
                    problem.data(), flow.solution().discretisation().scheme(), reportedAlready -> {}, parallel);
            int[][] cells = Buckets.byKey(subdomains.length, report.subdomains(), cell -> subdomains[cell]);
            MatrixMarketFolder.write(
                    folder,
                    cells.length,
                    i -> system.matrix(cells[i], parallel),
                    system.rightHandSide(),
                    system.vector(flow::nodeVelocity, flow::cellPressure),
                    parallel);
            return folder;
        });
    }

    StokesSolution solvedBy(Function<StokesSolver, StokesSolution> unsteadyRun) {
        return new StokesSolution(problem, flow, subdomains, indicator, report, settings, unsteadyRun);
    }

    StokesSolution solveAgain(StokesSolver solver) {
        return run == null ? solver.solve(problem) : run.apply(solver);
    }

    private double[] viscosities() {
        if (!problem.data().terms().isShearDependent()) {
            return problem.data().viscosity();
        }
        return inPool(parallel -> {
            double[] values = new double[problem.mesh().cellCount()];
            parallel.forEach(values.length, cell -> values[cell] = flow.cellViscosity(cell));
            return values;
        });
    }

    DiscreteFlow flow() {
        return flow;
    }

    private FlatPieces pieces() {
        return flow.solution().discretisation().pieces();
    }

    private int[] faces(String group) {
        return problem.mesh().boundaryFaces(group);
    }

    private int cellAt(Vector3 point) {
        int cell = locate(point);
        if (cell < 0) {
            throw new InvalidInputException("the point " + point + " lies outside the mesh");
        }
        return cell;
    }

    // Two threads may build the same cache twice, which is harmless; a lock held across Fork/Join tasks is not.
    private int locate(Vector3 point) {
        CellLocator index = locator;
        if (index == null) {
            index = inPool(parallel -> new CellLocator(pieces().mesh()));
            locator = index;
        }
        return index.locate(point);
    }

    BoundaryForces forces() {
        BoundaryForces known = forces;
        if (known == null) {
            known = inPool(parallel -> new BoundaryForces(flow, parallel));
            forces = known;
        }
        return known;
    }

    private <T> T inPool(Function<Parallel, T> job) {
        Parallel parallel = settings.parallel();
        return parallel.call(() -> job.apply(parallel));
    }
}
