package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.geometry.Nearest;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The levels of a mesh that its {@link MeshSource} makes anew. Cells and faces take their data from the nearest of the first mesh. */
public final class Recutting {
    private final PolyMesh first;
    private PolyMesh last;

    public Recutting(PolyMesh first) {
        this.first = first;
        this.last = first;
    }

    /** The next level, if the source has one that is finer at these cells of the last. */
    public Optional<Refinement.Level> split(BitSet marked) {
        return last.source()
                .flatMap(source -> source.finer(
                        marked.stream().mapToObj(last::cellCentroid).toList()))
                .map(this::level);
    }

    private Refinement.Level level(PolyMesh fresh) {
        CellLocator locator = new CellLocator(first);
        PolyMesh mesh = withKnownBodies(fresh, locator);
        int[] faces = faces(mesh);
        Map<Vector3, Integer> sources = new HashMap<>();
        IntStream.range(0, faces.length)
                .filter(face -> faces[face] >= 0)
                .forEach(face -> sources.put(mesh.faceCentroid(face), faces[face]));
        PolyMesh named = mesh;
        for (String group : first.boundaryGroups()) {
            BitSet members = members(first, group);
            if (Arrays.stream(faces).anyMatch(face -> face >= 0 && members.get(face))) {
                named = named.withBoundaryGroup(
                        group, (centroid, normal) -> members.get(Objects.requireNonNull(sources.get(centroid))));
            }
        }
        Refinement.Level level = new Refinement.Level(
                named, cells(mesh, first, locator), faces, cells(mesh, last, new CellLocator(last)));
        last = named;
        return level;
    }

    /** The user may have dropped bodies, and a finer cut may find new ones in crevices. */
    private static PolyMesh withKnownBodies(PolyMesh fresh, CellLocator first) {
        double[] known = new double[fresh.bodyCount()];
        for (int cell = 0; cell < fresh.cellCount(); cell++) {
            known[fresh.cellBody(cell)] +=
                    (first.locate(fresh.cellCentroid(cell)) >= 0 ? 1 : -1) * fresh.cellVolume(cell);
        }
        return fresh.withOnlyBodies(body -> known[body] > 0, "The mesh that was refined did not have them.");
    }

    private static int[] cells(PolyMesh mesh, PolyMesh other, CellLocator locator) {
        Nearest nearest = new Nearest(IntStream.range(0, other.cellCount())
                .mapToObj(other::cellCentroid)
                .toList());
        int[] cells = new int[mesh.cellCount()];
        Parallel.ambient().forEach(cells.length, 512, cell -> {
            int found = locator.locate(mesh.cellCentroid(cell));
            cells[cell] = found >= 0 ? found : nearest.to(mesh.cellCentroid(cell));
        });
        return cells;
    }

    /** A face's source is in the same one of the source's own groups. */
    private int[] faces(PolyMesh mesh) {
        int[] faces = new int[mesh.faceCount()];
        Arrays.fill(faces, Cover.NONE);
        for (String group : mesh.boundaryGroups()) {
            int[] own = mesh.boundaryFaces(group);
            int[] old = first.boundaryFaces(group);
            Arguments.check(
                    own.length == 0 || old.length > 0, "it has faces in the group \"" + group + "\", which had none");
            Nearest nearest =
                    new Nearest(Arrays.stream(old).mapToObj(first::faceCentroid).toList());
            Parallel.ambient()
                    .forEach(own.length, 512, i -> faces[own[i]] = old[nearest.to(mesh.faceCentroid(own[i]))]);
        }
        return faces;
    }

    private static BitSet members(PolyMesh mesh, String group) {
        BitSet members = new BitSet();
        Arrays.stream(mesh.boundaryFaces(group)).forEach(members::set);
        return members;
    }
}
