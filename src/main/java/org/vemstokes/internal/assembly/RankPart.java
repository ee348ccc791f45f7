package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;

/**
 * The pieces of cells that one JVM works on: all of them, or a rank's own and one layer of ghosts. Everything in a {@link
 * Discretisation} has the numbers of its {@link #mesh}, and a "cell" there is one of these pieces.
 */
public final class RankPart {
    private final MeshPart part;
    private final Communicator communicator;
    private final Pieces pieces;
    private final int[] rankOf;
    private final int[] bodyOf;
    private final int bodyCount;
    private final List<PeriodicFaces> periods;
    /** The faces at which the ghosts end. They touch no own cell. */
    private final BitSet rim = new BitSet();

    private RankPart(WholeDomain domain, MeshPart part, IntUnaryOperator rankOfCell, Communicator communicator) {
        PolyMesh mesh = part.mesh();
        this.part = part;
        this.communicator = communicator;
        this.pieces = domain.pieces().in(part);
        this.rankOf = IntStream.range(0, mesh.cellCount())
                .map(this::cellOf)
                .map(rankOfCell)
                .toArray();
        this.bodyOf = IntStream.range(0, mesh.cellCount())
                .map(part::wholeCell)
                .map(domain.bodies()::ofCell)
                .toArray();
        this.bodyCount = domain.pieces().mesh().bodyCount();
        for (int face = 0; face < mesh.faceCount(); face++) {
            int condition = domain.data().conditionOfFace()[part.wholeFace(face)];
            rim.set(
                    face,
                    mesh.faceNeighbour(face) < 0
                            && (condition < 0
                                    || domain.data().conditions().get(condition) instanceof Condition.Periodic));
        }
        this.periods =
                domain.periods().stream().map(pairs -> pairs.among(part::face)).toList();
        for (PeriodicFaces pairs : periods) {
            IntStream.concat(Arrays.stream(pairs.faces()), Arrays.stream(pairs.images()))
                    .forEach(rim::clear);
        }
    }

    public static RankPart whole(WholeDomain domain) {
        return new RankPart(domain, MeshPart.of(domain.pieces().mesh(), piece -> true), cell -> 0, Communicator.ALONE);
    }

    /** This rank's portion, given the rank of each of the problem's cells. */
    public static RankPart of(WholeDomain domain, IntUnaryOperator rankOfCell, Communicator communicator) {
        MeshPart part = domain.around(
                piece -> rankOfCell.applyAsInt(domain.pieces().cells().source(piece)) == communicator.rank());
        return new RankPart(domain, part, rankOfCell, communicator);
    }

    public PolyMesh mesh() {
        return part.mesh();
    }

    public CellLocator locator() {
        return pieces.locator();
    }

    /** How these pieces lie among those of all ranks. */
    public MeshPart inWhole() {
        return part;
    }

    public Communicator communicator() {
        return communicator;
    }

    /** The problem's cell that a piece is part of. */
    public int cellOf(int piece) {
        return pieces.cells().source(piece);
    }

    /** The problem's face that a boundary face is part of. */
    public int faceOf(int face) {
        return pieces.faces().source(face);
    }

    public int rankOf(int piece) {
        return rankOf[piece];
    }

    public boolean owns(int piece) {
        return rankOf[piece] == communicator.rank();
    }

    public IntStream ownPieces() {
        return IntStream.range(0, rankOf.length).filter(this::owns);
    }

    /** Whether one of the problem's cells is this rank's. */
    public boolean ownsCell(int cell) {
        int piece = firstPiece(cell);
        return piece >= 0 && owns(piece);
    }

    /** The pieces of one of the problem's cells that is this rank's, in rising order. */
    public int[] piecesOf(int cell) {
        return pieces.cells().parts(cell);
    }

    /** The first of them, or a negative number if this rank does not know the cell. */
    public int firstPiece(int cell) {
        return pieces.cells().firstPart(cell);
    }

    /** The vertex of this mesh at one of the problem's, or a negative number. */
    public int vertexAt(int vertex) {
        return pieces.vertices().firstPart(vertex);
    }

    /** Those of the problem's boundary faces that are this rank's, in the numbers of this mesh. */
    public int[] ownFaces(int[] ofProblem) {
        return Arrays.stream(ofProblem)
                .flatMap(face -> Arrays.stream(pieces.faces().parts(face)))
                .filter(face -> owns(mesh().faceOwner(face)))
                .toArray();
    }

    /** A piece's body in the whole mesh, once periodic faces have joined the bodies. */
    int bodyOf(int piece) {
        return bodyOf[piece];
    }

    int bodyCount() {
        return bodyCount;
    }

    List<PeriodicFaces> periods() {
        return periods;
    }

    /** A problem on these pieces. The rim is made a wall, which no own unknown feels. */
    public FlowData restrict(FlowData data) {
        List<Condition> conditions = Stream.concat(data.conditions().stream(), Stream.of(new Condition.NoSlip()))
                .toList();
        return data.on(
                mesh(),
                this::cellOf,
                face -> rim.get(face)
                        ? data.conditions().size()
                        : mesh().faceNeighbour(face) < 0
                                ? data.conditionOfFace()[pieces.faces().source(face)]
                                : -1,
                conditions);
    }
}
