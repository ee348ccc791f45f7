package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * A mesh whose bent cells are cut into flat pieces. No polynomial follows the flow in a thin cell that is bent by much
 * of its thickness, so the solver works on these pieces and reports on the cells. Vertices and faces keep their numbers,
 * a cell's first piece has the cell's, and the other pieces and their faces follow.
 */
public final class FlatPieces {
    private final PolyMesh mesh;
    private final int cellCount;
    private final int[] cellOfLaterPiece;

    private FlatPieces(PolyMesh mesh, int cellCount, int[] cellOfLaterPiece) {
        this.mesh = mesh;
        this.cellCount = cellCount;
        this.cellOfLaterPiece = cellOfLaterPiece;
    }

    /** Cuts each thin hexahedron or polygonal prism whose two large faces are warped alike into wedges about its centre. */
    public static FlatPieces of(PolyMesh mesh) {
        Arguments.require(mesh, "mesh");
        List<BentCell> bent = IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> BentCell.of(mesh, cell))
                .flatMap(Optional::stream)
                .toList();
        if (bent.isEmpty()) {
            return new FlatPieces(mesh, mesh.cellCount(), new int[0]);
        }
        IntRows.Builder faces = new IntRows.Builder();
        IntList sides = new IntList();
        IntList source = new IntList();
        for (int face = 0; face < mesh.faceCount(); face++) {
            faces.addRow(mesh.topology.faces().row(face));
            sides.addAll(new int[] {mesh.faceOwner(face), mesh.faceNeighbour(face)});
            source.add(face);
        }
        IntList parents = new IntList();
        for (BentCell cell : bent) {
            int[] pieces = new int[cell.wedges()];
            pieces[0] = cell.cell();
            for (int wedge = 1; wedge < pieces.length; wedge++) {
                pieces[wedge] = mesh.cellCount() + parents.size();
                parents.add(cell.cell());
            }
            for (int i = 0; i < mesh.cellSize(cell.cell()); i++) {
                int face = mesh.cellFace(cell.cell(), i);
                sides.set(2 * face + (mesh.faceOwner(face) == cell.cell() ? 0 : 1), pieces[cell.wedgeOfFace()[i]]);
            }
            for (int wedge = 0; wedge < pieces.length; wedge++) {
                for (int[] loop : cell.wall(mesh, wedge)) {
                    faces.addRow(loop);
                    sides.addAll(new int[] {pieces[wedge], pieces[(wedge + 1) % pieces.length]});
                    // A number that no face of the mesh has, and so is in no group.
                    source.add(mesh.faceCount());
                }
            }
        }
        Topology topology = topology(faces.build(), sides.toArray(), mesh.cellCount() + parents.size());
        PolyMesh pieces = PolyMesh.of(
                mesh.geometry.xyz,
                topology,
                mesh.groups.on(topology, source.toArray()),
                CellLabels.of(topology, Map.of(), Map.of()),
                List.of());
        return new FlatPieces(pieces, mesh.cellCount(), parents.toArray());
    }

    private static Topology topology(IntRows faces, int[] sides, int cellCount) {
        int[] owner = new int[faces.count()];
        int[] neighbour = new int[faces.count()];
        Arrays.setAll(owner, face -> sides[2 * face]);
        Arrays.setAll(neighbour, face -> sides[2 * face + 1]);
        IntRows.Builder cells = new IntRows.Builder();
        for (int[] own : Buckets.byKey(sides.length, cellCount, side -> sides[side])) {
            Arrays.setAll(own, i -> own[i] / 2);
            cells.addRow(own);
        }
        return new Topology(faces, owner, neighbour, cells.build());
    }

    /** Returns the mesh of the pieces. It is the mesh itself if no cell was cut, and else has no regions or cell arrays. */
    public PolyMesh mesh() {
        return mesh;
    }

    /** Returns the number of cells before any was cut. */
    public int cellCount() {
        return cellCount;
    }

    /** Returns the cell that a piece is part of. */
    public int cellOf(int piece) {
        return piece < cellCount ? piece : cellOfLaterPiece[piece - cellCount];
    }

    /** Returns the pieces of a cell, in rising order. */
    public int[] piecesOf(int cell) {
        Objects.checkIndex(cell, cellCount);
        int from = Arrays.binarySearch(cellOfLaterPiece, cell);
        if (from < 0) {
            return new int[] {cell};
        }
        while (from > 0 && cellOfLaterPiece[from - 1] == cell) {
            from--;
        }
        return IntStream.concat(
                        IntStream.of(cell),
                        IntStream.iterate(
                                cellCount + from,
                                piece -> piece < mesh.cellCount() && cellOf(piece) == cell,
                                piece -> piece + 1))
                .toArray();
    }
}
