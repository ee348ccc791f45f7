package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.element.CondensedElement;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Balance;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The element matrices of one rank's cells, with the loads on them and the way back from a solution to a flow. */
public final class Assembly {
    private static final int CELLS_PER_TASK = 256;

    /**
     * The reduced system's right-hand side, and each own cell's condensed load.
     *
     * @param uneven the scaled norm of what a force adds beyond a uniform weight
     */
    public record Loads(SaddleVector rightHandSide, double[][] cells, double uneven) {}

    /** Writes the matrix of the own cell at a place into a zero upper triangle. */
    @FunctionalInterface
    public interface Form {
        void write(int place, StokesElement element, double[][] matrix);
    }

    public final Discretisation discretisation;
    private final VirtualSpace space;
    final int[] cells;
    final CondensedElement[] elements;
    private final SaddleSystem system;
    private final FlowData first;

    // The first problem's loads are computed with the matrices, while the projections are at hand. They serve only
    // once,
    // since a caller's force may read state that changes between solves.
    private final AtomicReference<double @Nullable [][]> firstLoads = new AtomicReference<>();

    private Assembly(
            Discretisation discretisation,
            FlowData data,
            int[] ownCells,
            CondensedElement[] elements,
            Parallel parallel) {
        this.discretisation = discretisation;
        this.space = discretisation.space;
        this.cells = ownCells;
        this.first = data;
        this.elements = elements;
        SymmetricMatrix[] matrices = new SymmetricMatrix[space.mesh.cellCount()];
        CellMatrices bounded = new CellMatrices(discretisation, discretisation.onPieces(data));
        forCells(parallel, i -> matrices[cells[i]] = bounded.of(cells[i], elements[i].matrix()));
        this.system =
                new SaddleSystem(discretisation.structure(), matrices, ownCells, discretisation.overlap(), parallel);
    }

    public static Assembly of(Discretisation discretisation, FlowData data, int[] ownCells, Parallel parallel) {
        Coefficients coefficients = new Coefficients(discretisation.onPieces(data));
        Form atRest = (i, element, matrix) -> coefficients.write(ownCells[i], element, null, null, matrix);
        return of(discretisation, data, ownCells, atRest, parallel);
    }

    public static Assembly of(
            Discretisation discretisation, FlowData data, int[] ownCells, Form form, Parallel parallel) {
        BodyForce force = BodyForce.of(data, discretisation.space.loadRule);
        Reach reach = force.field() == null && !data.terms().resistsMotion() ? Reach.GRADIENT : Reach.VELOCITY;
        CondensedElement[] elements = new CondensedElement[ownCells.length];
        double[][] loads = new double[ownCells.length][];
        Workspaces workspaces = new Workspaces();
        discretisation.forElements(ownCells, reach, parallel, (i, element) -> {
            elements[i] = CondensedElement.of(
                    element, discretisation.space, matrix -> form.write(i, element, matrix), workspaces);
            loads[i] = force.field() == null ? CondensedElement.NO_LOAD : elements[i].condense(force.on(element));
        });
        Assembly assembly = new Assembly(discretisation, data, ownCells, elements, parallel);
        assembly.firstLoads.set(loads);
        return assembly;
    }

    /** The assembly of a problem that differs in its viscosity. Without further terms, each matrix is only scaled. */
    public Assembly withViscosityOf(FlowData data, Parallel parallel) {
        if (!first.terms().scalesWithViscosity() || !data.terms().scalesWithViscosity()) {
            return of(discretisation, data, cells, parallel);
        }
        CondensedElement[] scaled = new CondensedElement[cells.length];
        forCells(parallel, i -> {
            int cell = discretisation.rankPart().cellOf(cells[i]);
            double factor = data.viscosity()[cell] / first.viscosity()[cell];
            scaled[i] = factor == 1 ? elements[i] : elements[i].times(factor);
        });
        return new Assembly(discretisation, data, cells, scaled, parallel);
    }

    public SaddleSystem system() {
        return system;
    }

    public Loads loads(FlowData data, Parallel parallel) {
        double[][] known = data.equals(first) ? firstLoads.getAndSet(null) : null;
        BodyForce force = BodyForce.of(data, space.loadRule);
        double[][] loads = known != null ? known : cellLoads(force, parallel);
        double[] given = new double[discretisation.structure().unknownCount()];
        BoundaryValues boundary = discretisation.boundaryValues(data);
        force.addWeight(boundary, cells, given, parallel);
        boundary.addLoads(given, parallel);
        system.sumOverRanks(given);
        SaddleVector whole = new SaddleVector(given, new double[space.mesh.cellCount()]);
        if (force.field() == null) {
            return new Loads(whole, loads, 0);
        }
        SaddleVector uneven = new SaddleVector(sum(loads), whole.pressure());
        Matrices.addScaled(1, uneven.velocity(), given);
        return new Loads(
                whole,
                loads,
                Norms.of(system, system.structure().prescribed(), uneven).scaled());
    }

    /** What a force per unit volume adds to the right-hand side. */
    public double[] bodyLoad(VectorField force, Parallel parallel) {
        return sum(cellLoads(new BodyForce(force, Vector3.ZERO), parallel));
    }

    double[] sum(double[][] loads) {
        double[] sum = new double[discretisation.structure().unknownCount()];
        for (int i = 0; i < cells.length; i++) {
            if (loads[i].length > 0) {
                int[] unknowns = discretisation.elementUnknowns(cells[i]);
                for (int j = 0; j < unknowns.length; j++) {
                    sum[unknowns[j]] += loads[i][elements[i].rotations() + j];
                }
            }
        }
        system.sumOverRanks(sum);
        return sum;
    }

    private double[][] cellLoads(BodyForce force, Parallel parallel) {
        double[][] loads = new double[cells.length][];
        if (force.field() == null) {
            Arrays.fill(loads, CondensedElement.NO_LOAD);
        } else {
            discretisation.forElements(
                    cells,
                    Reach.VELOCITY,
                    parallel,
                    (i, element) -> loads[i] = elements[i].condense(force.on(element)));
        }
        return loads;
    }

    /** Completes a solution of the reduced system. It and its residual are taken over, and changed. */
    public FullSolution recover(FlowData data, Loads loads, SaddleVector x, SaddleVector residual, Parallel parallel) {
        BoundaryValues boundary = discretisation.boundaryValues(data);
        centrePressure(boundary.ownFaces(), x.pressure(), residual.velocity());
        int perCell = space.rotationMoments() + 1 + space.divergenceMoments();
        double[] inner = new double[Math.multiplyExact(perCell, space.mesh.cellCount())];
        forCells(parallel, i -> {
            double[] nodal = Matrices.gather(x.velocity(), discretisation.elementUnknowns(cells[i]));
            System.arraycopy(
                    elements[i].recover(loads.cells()[i], nodal, x.pressure()[cells[i]]),
                    0,
                    inner,
                    perCell * cells[i],
                    perCell);
        });

        space.periodic.spread(x.velocity());
        discretisation.serendipity().complete(x.velocity(), discretisation::frame, parallel);
        return new FullSolution(boundary, x.velocity(), inner, residual.velocity());
    }

    /** Recovers a flow and judges it, unless that is not wanted. */
    public SolvedPart solved(
            FlowData data, Loads loads, RefinedSolution result, int[] subdomains, boolean judged, Parallel parallel) {
        Balance balance = result.state().balance();
        boolean atRest = judged
                && LostDigits.of(discretisation, data, loads, result.state()).atRest();
        FullSolution solution = recover(data, loads, result.x(), result.state().residual(), parallel);
        return new SolvedPart(
                data,
                solution,
                subdomains,
                !judged
                        ? ErrorIndicator.unknown(subdomains.length)
                        : atRest
                                ? new ErrorIndicator(new double[subdomains.length], 0)
                                : ErrorIndicator.of(solution, cells, balance.noise(), parallel));
    }

    /** Gives each closed basin a mean pressure of zero, and its boundary the reactions that go with it. */
    private void centrePressure(int[] boundaryFaces, double[] pressure, double[] residual) {
        PolyMesh mesh = space.mesh;
        Basins basins = discretisation.basins();
        int[] own = discretisation.rankPart().ownPieces().toArray();
        double[] volumes = new double[basins.count()];
        double[] means = new double[basins.count()];
        for (int cell : own) {
            volumes[basins.ofCell(cell)] += mesh.cellVolume(cell);
            means[basins.ofCell(cell)] += mesh.cellVolume(cell) * pressure[cell];
        }
        system.communicator().sum(volumes);
        system.communicator().sum(means);
        Arrays.setAll(means, basin -> basins.isClosed(basin) ? means[basin] / volumes[basin] : 0);
        for (int cell : own) {
            pressure[cell] -= means[basins.ofCell(cell)];
        }
        for (int face : boundaryFaces) {
            residual[3 * space.meanNode(face)] -= mesh.faceArea(face) * means[basins.ofFace(face)];
        }
    }

    void forCells(Parallel parallel, IntConsumer body) {
        parallel.forRanges(cells.length, CELLS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                body.accept(i);
            }
        });
    }
}
