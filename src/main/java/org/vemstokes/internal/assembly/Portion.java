package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;

/**
 * The pieces of cells that one JVM works on: all of them, or a rank's own and one layer of ghosts. Everything in a {@link
 * Discretisation} has the numbers of its {@link #mesh}, and a "cell" there is one of these pieces.
 */
public final class Portion {
    private final MeshPart part;
    private final Communicator communicator;
    private final int[] cellOf;
    private final int[] rankOf;
    private final int[] bodyOf;
    private final int bodyCount;
    /** The pieces before this one are the first of their cells. Both these and the later ones are in their cells' order. */
    private final int firstLater;

    private final List<PeriodicFaces> periods;
    /** The faces at which the ghosts end. They touch no own cell. */
    private final BitSet rim = new BitSet();

    private Portion(Domain domain, MeshPart part, IntUnaryOperator rankOfCell, Communicator communicator) {
        PolyMesh mesh = part.mesh();
        this.part = part;
        this.communicator = communicator;
        this.cellOf = IntStream.range(0, mesh.cellCount())
                .map(part::wholeCell)
                .map(domain.pieces()::cellOf)
                .toArray();
        this.rankOf = Arrays.stream(cellOf).map(rankOfCell).toArray();
        this.bodyOf = IntStream.range(0, mesh.cellCount())
                .map(part::wholeCell)
                .map(domain.bodies()::ofCell)
                .toArray();
        this.bodyCount = domain.pieces().mesh().bodyCount();
        this.firstLater = (int) IntStream.range(0, mesh.cellCount())
                .filter(piece -> part.wholeCell(piece) == cellOf[piece])
                .count();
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

    public static Portion whole(Domain domain) {
        return new Portion(domain, MeshPart.of(domain.pieces().mesh(), piece -> true), cell -> 0, Communicator.ALONE);
    }

    /** This rank's portion, given the rank of each of the problem's cells. */
    public static Portion of(Domain domain, IntUnaryOperator rankOfCell, Communicator communicator) {
        MeshPart part =
                domain.around(piece -> rankOfCell.applyAsInt(domain.pieces().cellOf(piece)) == communicator.rank());
        return new Portion(domain, part, rankOfCell, communicator);
    }

    public PolyMesh mesh() {
        return part.mesh();
    }

    /** How these pieces lie among all. There, the problem's vertices and faces have their own numbers, and so have its cells' first pieces. */
    public MeshPart part() {
        return part;
    }

    public Communicator communicator() {
        return communicator;
    }

    /** The problem's cell that a piece is part of. */
    public int cellOf(int piece) {
        return cellOf[piece];
    }

    public int rankOf(int piece) {
        return rankOf[piece];
    }

    public boolean owns(int piece) {
        return rankOf[piece] == communicator.rank();
    }

    public IntStream ownPieces() {
        return IntStream.range(0, cellOf.length).filter(this::owns);
    }

    /** Whether one of the problem's cells is this rank's. */
    public boolean ownsCell(int cell) {
        int piece = part.cell(cell);
        return piece >= 0 && owns(piece);
    }

    /** The pieces of one of the problem's cells that is this rank's, in rising order. */
    public int[] piecesOf(int cell) {
        int from = Arrays.binarySearch(cellOf, firstLater, cellOf.length, cell);
        while (from > firstLater && cellOf[from - 1] == cell) {
            from--;
        }
        return IntStream.concat(
                        IntStream.of(part.cell(cell)),
                        IntStream.iterate(
                                from,
                                piece -> piece >= 0 && piece < cellOf.length && cellOf[piece] == cell,
                                piece -> piece + 1))
                .toArray();
    }

    /** Those of the problem's boundary faces that are this rank's, in the numbers of this mesh. */
    public int[] ownFaces(int[] ofProblem) {
        return Arrays.stream(ofProblem)
                .map(part::face)
                .filter(face -> face >= 0 && owns(mesh().faceOwner(face)))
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
                        : mesh().faceNeighbour(face) < 0 ? data.conditionOfFace()[part.wholeFace(face)] : -1,
                conditions);
    }
}
