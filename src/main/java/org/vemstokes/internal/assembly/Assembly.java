package org.vemstokes.internal.assembly;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.vemstokes.InvalidInputException;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.CondensedElement;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;

/** The element matrices of one rank's cells, with the loads on them and the way back from a solution to a flow. */
public final class Assembly {
    private static final int CELLS_PER_TASK = 16;

    /** The reduced system's right-hand side, and each own cell's condensed load. */
    public record Loads(SaddleVector rightHandSide, double[][] cells) {}

    private final Discretisation discretisation;
    private final VirtualSpace space;
    private final int[] cells;
    private final CondensedElement[] elements;
    private final SaddleSystem system;
    // The first problem's loads are computed with the matrices, while the projections are at hand.
    private final FlowData first;
    private final double[][] firstLoads;
    // Only once, since a caller's force may read state that changes between solves.
    private final AtomicBoolean firstUnused = new AtomicBoolean(true);

    public Assembly(
            Discretisation discretisation,
            FlowData data,
            int[] ownCells,
            Communicator communicator,
            Parallel parallel) {
        this.discretisation = discretisation;
        this.space = discretisation.space;
        this.cells = ownCells;
        this.first = data;
        this.firstLoads = new double[ownCells.length][];
        VectorField force = data.force();
        this.elements = new CondensedElement[ownCells.length];
        SymmetricMatrix[] matrices = new SymmetricMatrix[space.mesh.cellCount()];
        Workspaces workspaces = new Workspaces();
        forCells(parallel, i -> {
            try {
                StokesElement element = element(cells[i]);
                elements[i] = CondensedElement.of(element, space, data.viscosity()[cells[i]], workspaces);
                firstLoads[i] = elements[i].condense(force == null ? new double[0] : element.load(force));
            } catch (BreakdownException e) {
                throw new InvalidInputException(
                        "cell " + cells[i] + ", at " + space.mesh.cellCentroid(cells[i])
                                + ", is too degenerate for elements of degree " + space.degree,
                        e);
            }
            matrices[cells[i]] = elements[i].matrix();
        });
        this.system = new SaddleSystem(discretisation.structure(), matrices, ownCells, communicator, parallel);
    }

    public SaddleSystem system() {
        return system;
    }

    public Loads loads(FlowData data, Parallel parallel) {
        SaddleStructure structure = discretisation.structure();
        VectorField force = data.force();
        double[][] loads = firstLoads.clone();
        if (!data.equals(first) || !firstUnused.getAndSet(false)) {
            forCells(
                    parallel,
                    i -> loads[i] = elements[i].condense(
                            force == null ? new double[0] : element(cells[i]).load(force)));
        }
        SaddleVector rightHandSide = SaddleVector.zero(structure);
        for (int i = 0; i < cells.length && force != null; i++) {
            int[] unknowns = structure.cellUnknowns(cells[i]);
            for (int j = 0; j < unknowns.length; j++) {
                rightHandSide.velocity()[unknowns[j]] += loads[i][elements[i].rotations() + j];
            }
        }
        system.communicator().sum(rightHandSide.velocity());
        new BoundaryValues(space, discretisation.constraints, data).addLoads(rightHandSide.velocity(), parallel);
        return new Loads(rightHandSide, loads);
    }

    /** Completes a solution of the reduced system. It and its residual are taken over, and changed. */
    public FullSolution recover(FlowData data, Loads loads, SaddleVector x, SaddleVector residual, Parallel parallel) {
        BoundaryValues boundary = new BoundaryValues(space, discretisation.constraints, data);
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
        return new FullSolution(boundary, closed, x.velocity(), inner, residual.velocity());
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

    private StokesElement element(int cell) {
        return new StokesElement(space, cell, discretisation.constraints.frames);
    }

    private void forCells(Parallel parallel, IntConsumer body) {
        parallel.forRanges(cells.length, CELLS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                body.accept(i);
            }
        });
    }
}
