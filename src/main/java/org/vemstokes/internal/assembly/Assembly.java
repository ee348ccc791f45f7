package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.CondensedElement;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;

/** The element matrices of one rank's cells, with the loads on them and the way back from a solution to a flow. */
public final class Assembly {
    private static final int CELLS_PER_TASK = 256;

    /** The reduced system's right-hand side, and each own cell's condensed load. */
    public record Loads(SaddleVector rightHandSide, double[][] cells) {}

    private final Discretisation discretisation;
    private final VirtualSpace space;
    private final int[] cells;
    private final CondensedElement[] elements;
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
            Communicator communicator,
            Parallel parallel) {
        this.discretisation = discretisation;
        this.space = discretisation.space;
        this.cells = ownCells;
        this.first = data;
        this.elements = elements;
        SymmetricMatrix[] matrices = new SymmetricMatrix[space.mesh.cellCount()];
        for (int i = 0; i < cells.length; i++) {
            matrices[cells[i]] = elements[i].matrix();
        }
        this.system = new SaddleSystem(discretisation.structure(), matrices, ownCells, communicator, parallel);
    }

    public static Assembly of(
            Discretisation discretisation,
            FlowData data,
            int[] ownCells,
            Communicator communicator,
            Parallel parallel) {
        VectorField force = data.force();
        CondensedElement[] elements = new CondensedElement[ownCells.length];
        double[][] loads = new double[ownCells.length][];
        Workspaces workspaces = new Workspaces();
        discretisation.forElements(
                ownCells, force == null ? Reach.GRADIENT : Reach.VELOCITY, parallel, (i, element) -> {
                    elements[i] = CondensedElement.of(
                            element,
                            discretisation.space,
                            data.viscosity()[discretisation.pieces().cellOf(ownCells[i])],
                            workspaces);
                    loads[i] = force == null
                            ? CondensedElement.NO_LOAD
                            : elements[i].condense(element.reduction().reduce(element.load(force)));
                });
        Assembly assembly = new Assembly(discretisation, data, ownCells, elements, communicator, parallel);
        assembly.firstLoads.set(loads);
        return assembly;
    }

    /** The assembly of a problem that differs in its viscosity. Each matrix is only scaled. */
    public Assembly withViscosityOf(FlowData data, Parallel parallel) {
        CondensedElement[] scaled = new CondensedElement[cells.length];
        forCells(parallel, i -> {
            int cell = discretisation.pieces().cellOf(cells[i]);
            double factor = data.viscosity()[cell] / first.viscosity()[cell];
            scaled[i] = factor == 1 ? elements[i] : elements[i].times(factor);
        });
        return new Assembly(discretisation, data, cells, scaled, system.communicator(), parallel);
    }

    public SaddleSystem system() {
        return system;
    }

    public Loads loads(FlowData data, Parallel parallel) {
        SaddleStructure structure = discretisation.structure();
        VectorField force = data.force();
        double[][] loads = cellLoads(data, parallel);
        SaddleVector rightHandSide = SaddleVector.zero(structure);
        for (int i = 0; i < cells.length && force != null; i++) {
            int[] unknowns = structure.cellUnknowns(cells[i]);
            for (int j = 0; j < unknowns.length; j++) {
                rightHandSide.velocity()[unknowns[j]] += loads[i][elements[i].rotations() + j];
            }
        }
        system.communicator().sum(rightHandSide.velocity());
        new BoundaryValues(space, discretisation.constraints, discretisation.onPieces(data))
                .addLoads(rightHandSide.velocity(), parallel);
        return new Loads(rightHandSide, loads);
    }

    private double[][] cellLoads(FlowData data, Parallel parallel) {
        double[][] known = data.equals(first) ? firstLoads.getAndSet(null) : null;
        if (known != null) {
            return known;
        }
        double[][] loads = new double[cells.length][];
        VectorField force = data.force();
        if (force == null) {
            Arrays.fill(loads, CondensedElement.NO_LOAD);
        } else {
            discretisation.forElements(
                    cells,
                    Reach.VELOCITY,
                    parallel,
                    (i, element) ->
                            loads[i] = elements[i].condense(element.reduction().reduce(element.load(force))));
        }
        return loads;
    }

    /** Completes a solution of the reduced system. It and its residual are taken over, and changed. */
    public FullSolution recover(FlowData data, Loads loads, SaddleVector x, SaddleVector residual, Parallel parallel) {
        BoundaryValues boundary = new BoundaryValues(space, discretisation.constraints, discretisation.onPieces(data));
        boolean[] closed = boundary.closedBodies();
        centrePressure(closed, data.boundaryFaces(), x.pressure(), residual.velocity());
        int perCell = space.rotationMoments() + 1 + space.divergenceMoments();
        double[] inner = new double[Math.multiplyExact(perCell, space.mesh.cellCount())];
        forCells(parallel, i -> {
            double[] nodal =
                    Matrices.gather(x.velocity(), discretisation.structure().cellUnknowns(cells[i]));
            System.arraycopy(
                    elements[i].recover(loads.cells()[i], nodal, x.pressure()[cells[i]]),
                    0,
                    inner,
                    perCell * cells[i],
                    perCell);
        });
        system.communicator().sum(inner);
        discretisation.serendipity().complete(x.velocity(), discretisation::frame, parallel);
        return new FullSolution(discretisation, boundary, closed, x.velocity(), inner, residual.velocity());
    }

    /** Judges a solution whose solver has left an error of this size, as the root of an energy. */
    public ErrorIndicator errorIndicator(FullSolution solution, double noise, Parallel parallel) {
        return ErrorIndicator.of(solution, cells, noise * noise, system.communicator(), parallel);
    }

    /** Gives each closed body a mean pressure of zero, and its walls the reactions that go with it. */
    private void centrePressure(boolean[] closed, int[] boundaryFaces, double[] pressure, double[] residual) {
        PolyMesh mesh = space.mesh;
        double[] volumes = new double[closed.length];
        double[] means = new double[closed.length];
        for (int cell = 0; cell < pressure.length; cell++) {
            volumes[mesh.cellBody(cell)] += mesh.cellVolume(cell);
            means[mesh.cellBody(cell)] += mesh.cellVolume(cell) * pressure[cell];
        }
        for (int body = 0; body < closed.length; body++) {
            means[body] = closed[body] ? means[body] / volumes[body] : 0;
        }
        for (int cell = 0; cell < pressure.length; cell++) {
            pressure[cell] -= means[mesh.cellBody(cell)];
        }
        for (int face : boundaryFaces) {
            residual[3 * space.meanNode(face)] -= mesh.faceArea(face) * means[mesh.cellBody(mesh.faceOwner(face))];
        }
    }

    private void forCells(Parallel parallel, IntConsumer body) {
        parallel.forRanges(cells.length, CELLS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                body.accept(i);
            }
        });
    }
}
