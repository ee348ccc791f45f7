package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Walls;

/**
 * The mesh that the solver works on, and how it stands for the user's. Data go from a cell to its pieces and from a face to
 * its parts, and results come back the same way. Each boundary face of the pieces has a source, and each of the user's vertices a part.
 *
 * @param margins by the user's boundary face, how far the true wall may lie outside its parts
 */
public record Pieces(PolyMesh mesh, Cover cells, Cover faces, Cover vertices, IntToDoubleFunction margins) {
    public Pieces(PolyMesh mesh, Cover cells, Cover faces, Cover vertices) {
        this(mesh, cells, faces, vertices, face -> 0);
    }

    /** A mesh with its walls curved as it asks, and its bent cells cut into flat pieces. */
    public static Pieces of(PolyMesh mesh, Supplier<List<PeriodicFaces>> periods) {
        Optional<WallShape> shape = mesh.walls() == Walls.FLAT ? Optional.empty() : WallShape.of(mesh);
        if (shape.isEmpty()) {
            return flat(mesh);
        }
        Offspring.Built curved =
                lifted(mesh, new LiftedFaces(new WallFit(shape.get(), new Images(mesh, periods.get()))));
        Pieces flat = flat(curved.mesh());
        double[] margins = new double[mesh.faceCount()];
        for (WholeFace face : shape.get().faces) {
            Arrays.stream(face.parts()).forEach(part -> margins[part] = WallShape.height(face, shape.get().bulges));
        }
        int[] faces = Arrays.copyOf(curved.faces(), flat.mesh.faceCount());
        Arrays.fill(faces, curved.faces().length, faces.length, Cover.NONE);
        return new Pieces(
                flat.mesh, flat.cells, Cover.split(faces), Cover.same(mesh.vertexCount()), face -> margins[face]);
    }

    private static Offspring.Built lifted(PolyMesh mesh, LiftedFaces faces) {
        Offspring offspring = new Offspring(mesh);
        faces.points.forEach(offspring::addVertex);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<int[]> loops = new ArrayList<>();
            for (int f = 0; f < mesh.cellSize(cell); f++) {
                int face = mesh.cellFace(cell, f);
                for (int[] loop : faces.of(face)) {
                    loops.add(loop);
                    offspring.addFace(face, loop);
                }
            }
            offspring.addCell(cell, loops);
        }
        return offspring.build();
    }

    private static Pieces flat(PolyMesh mesh) {
        FlatPieces flat = FlatPieces.of(mesh);
        Cover cells = flat.mesh().equals(mesh)
                ? Cover.same(mesh.cellCount())
                : Cover.split(IntStream.range(0, flat.mesh().cellCount())
                        .map(flat::cellOf)
                        .toArray());
        return new Pieces(flat.mesh(), cells, Cover.same(mesh.faceCount()), Cover.same(mesh.vertexCount()));
    }

    /** Finds the piece that holds a point, up to the true wall. */
    public CellLocator locator() {
        return new CellLocator(
                mesh,
                face -> mesh.faceNeighbour(face) >= 0 || faces.source(face) == Cover.NONE
                        ? 0
                        : margins.applyAsDouble(faces.source(face)));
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
                        vertices.among(some.vertexCount(), part::wholeVertex, part::vertex),
                        margins);
    }
}
