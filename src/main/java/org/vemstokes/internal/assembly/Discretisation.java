package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.Serendipity;
import org.vemstokes.internal.element.Stabiliser;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Nodes;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The shape of a problem's reduced system: its unknowns and which are prescribed. It holds no matrix. */
public final class Discretisation {
    private static final int CELLS_PER_TASK = 128;

    final VirtualSpace space;
    final NodeConstraints constraints;
    final FreeMotions freeMotions;
    private final Scheme scheme;
    private final Serendipity serendipity;
    private final Stabiliser stabiliser;
    private final FlatPieces pieces;
    private final SaddleStructure structure;
    private final Terms terms;

    public Discretisation(FlowData data, Scheme scheme, Consumer<String> warnings, Parallel parallel) {

        this.pieces = FlatPieces.of(data.mesh());
        PolyMesh mesh = pieces.mesh();
        this.scheme = scheme;
        this.terms = data.terms();
        this.stabiliser = scheme.stabiliser().apply(mesh);
        FlowData onPieces = onPieces(data);
        this.space = new VirtualSpace(mesh, scheme.degree(), Periods.of(onPieces), parallel);
        this.constraints = new NodeConstraints(space, onPieces);
        this.freeMotions =
                new FreeMotions(space, constraints, RigidMotionCheck.find(onPieces, space.periodic, warnings));
        this.serendipity = Serendipity.of(space, scheme.faces(), parallel);
        int[][] cellNodes = new int[mesh.cellCount()][];
        double[][] points = new double[mesh.cellCount()][];
        parallel.forRanges(cellNodes.length, 512, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                cellNodes[cell] = space.periodic.cellNodes(cell);
                Vector3 point = mesh.cellCentroid(cell).minus(mesh.lowerCorner());
                points[cell] = new double[] {point.x(), point.y(), point.z()};
            }
        });
        double[] weights = new double[constraints.prescribed.length];
        int[] sides = new int[2 * weights.length];
        Arrays.fill(sides, SaddleStructure.NONE);
        for (int face = 0; face < mesh.faceCount(); face++) {
            int unknown = 3 * space.meanNode(face);
            int beyond = space.periodic.cellBeyond(face);
            // What leaves a cell that spans a period enters it again.
            if (!space.periodic.isImage(face) && beyond != mesh.faceOwner(face)) {
                // B is minus the divergence, so that the multiplier is the physical pressure.
                weights[unknown] = -mesh.faceArea(face);
                sides[2 * unknown] = mesh.faceOwner(face);
                sides[2 * unknown + 1] = beyond;
            }
        }
        Nodes nodes = Nodes.strided(3, space.nodeCount(), serendipity::components);
        boolean[] given = constraints.prescribed.clone();
        for (int node = 0; node < nodes.count(); node++) {
            Arrays.fill(given, nodes.end(node), 3 * node + 3, true);
        }
        Arrays.stream(freeMotions.pins()).forEach(pin -> given[pin] = true);
        this.structure = new SaddleStructure(nodes, cellNodes, points, given, weights, sides);
    }

    public VirtualSpace space() {
        return space;
    }

    /** The cells of this system are the pieces of the problem's. */
    public FlatPieces pieces() {
        return pieces;
    }

    public FlowData onPieces(FlowData data) {
        PolyMesh mesh = pieces.mesh();
        if (mesh.equals(data.mesh())) {
            return data;
        }
        double[] viscosity = new double[mesh.cellCount()];
        Arrays.setAll(viscosity, piece -> data.viscosity()[pieces.cellOf(piece)]);
        int[] conditions = Arrays.copyOf(data.conditionOfFace(), mesh.faceCount());
        Arrays.fill(conditions, data.mesh().faceCount(), conditions.length, -1);
        return new FlowData(
                mesh,
                viscosity,
                data.force(),
                data.conditions(),
                conditions,
                data.terms().onPieces(pieces));
    }

    public Serendipity serendipity() {
        return serendipity;
    }

    public Scheme scheme() {
        return scheme;
    }

    public SaddleStructure structure() {
        return structure;
    }

    public NullModes rigidMotions() {
        return constraints;
    }

    /** The unknown of each row of a cell's element. Unlike the structure's, they repeat in a cell that spans a period. */
    public int[] elementUnknowns(int cell) {
        if (space.periodic.periods().isEmpty()) {
            return structure.cellUnknowns(cell);
        }
        return Arrays.stream(space.cellNodes(cell).keys())
                .map(space.periodic::original)
                .flatMap(node -> IntStream.range(
                        structure.nodes().first(node), structure.nodes().end(node)))
                .toArray();
    }

    /** Which unknowns the boundary prescribes. Unlike the structure's, these leave out the pins of free motions. */
    public boolean[] givenUnknowns() {
        boolean[] given = structure.prescribed().clone();
        Arrays.stream(freeMotions.pins()).forEach(pin -> given[pin] = false);
        return given;
    }

    /** The directions along which a node's three unknowns count. */
    public Frame frame(int node) {
        return constraints.frames[node];
    }

    /** The values of the prescribed unknowns, and zero elsewhere. It refuses a net flux into a closed body, and a net load on a free one. */
    public double[] prescribedValues(FlowData data, Consumer<String> warnings, Parallel parallel) {
        BoundaryValues boundary = new BoundaryValues(space, constraints, onPieces(data));
        new LoadBalance(boundary, freeMotions).check(warnings, parallel);
        return boundary.prescribed(warnings, parallel);
    }

    /** A solution on the same mesh as a vector of this system, whose nodes may have other frames. */
    public SaddleVector unknownsOf(FullSolution solution) {
        SaddleVector x = SaddleVector.zero(structure);
        for (int node = 0; node < space.nodeCount(); node++) {
            constraints.setAt(x.velocity(), node, solution.nodeVelocity(node));
        }
        Arrays.setAll(x.pressure(), cell -> solution.inner(cell)[space.rotationMoments()]);
        return x;
    }

    /** The doubles that {@link Assembly} keeps for a cell, and that its further terms do. */
    public long storage(int cell) {
        long nodal = elementUnknowns(cell).length;
        return nodal * (nodal + 1) / 2
                + (space.rotationMoments() + space.divergenceMoments() + 4) * (nodal + 16)
                + terms.storage(
                        nodal + space.rotationMoments() + space.divergenceMoments(),
                        space.degree,
                        (double) structure.unknownCount() / structure.cellCount());
    }

    /** What to do with the element of the cell at a place in a list. The element holds only during the call. */
    @FunctionalInterface
    public interface ElementTask {
        void run(int place, StokesElement element);
    }

    /** Visits the elements of these cells, in tasks that take neighbouring cells. */
    public void forElements(int[] cells, Reach reach, Parallel parallel, ElementTask task) {
        Queue<StokesElement> idle = new ConcurrentLinkedQueue<>();
        IntFunction<Frame> frames = this::frame;
        parallel.forRanges(cells.length, Math.max(1, CELLS_PER_TASK >> (2 * (scheme.degree() - 2))), (from, to) -> {
            StokesElement element = Objects.requireNonNullElseGet(
                    idle.poll(), () -> new StokesElement(space, stabiliser, reach, cells.length));
            for (int i = from; i < to; i++) {
                try {
                    task.run(i, element.moveTo(cells[i], frames, serendipity));
                } catch (BreakdownException e) {
                    throw new InvalidInputException(
                            "cell " + cells[i] + ", at " + space.mesh.cellCentroid(cells[i])
                                    + ", is too degenerate for elements of degree " + space.degree,
                            e);
                }
            }
            idle.add(element);
        });
    }
}
