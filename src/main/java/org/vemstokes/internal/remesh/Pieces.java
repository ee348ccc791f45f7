package org.vemstokes.internal.remesh;

import java.util.stream.IntStream;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;

/**
 * The mesh that the solver works on, and how it stands for the user's. Data go from a cell to its pieces and from a face to
 * its parts, and results come back the same way. Each boundary face of the pieces has a source, and each of the user's vertices a part.
 */
public record Pieces(PolyMesh mesh, Cover cells, Cover faces, Cover vertices) {
    /** A mesh with its bent cells cut into flat pieces. */
    public static Pieces flat(PolyMesh mesh) {
        FlatPieces flat = FlatPieces.of(mesh);
        Cover cells = flat.mesh().equals(mesh)
                ? Cover.same(mesh.cellCount())
                : Cover.split(IntStream.range(0, flat.mesh().cellCount())
                        .map(flat::cellOf)
                        .toArray());
        return new Pieces(flat.mesh(), cells, Cover.same(mesh.faceCount()), Cover.same(mesh.vertexCount()));
    }

    /** The same for a part of the pieces' mesh. */
    public Pieces in(MeshPart part) {
        PolyMesh some = part.mesh();
        return some.equals(mesh)
                ? this
                : new Pieces(
                        some,
                        cells.among(some.cellCount(), part::wholeCell, part::cell),
                        faces.among(some.faceCount(), part::wholeFace, part::face),
                        vertices.among(some.vertexCount(), part::wholeVertex, part::vertex));
    }
}
