package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * Cuts a mesh open along interior faces. Each stays with its owner, and its neighbour gets a copy. A vertex is copied
 * too where the cut parts the cells around it, so that the fluid may slide differently on the two sides.
 */
final class InteriorWalls {
    private InteriorWalls() {}

    static PolyMesh cut(PolyMesh mesh, BitSet walls) {
        Topology whole = mesh.topology;
        int[] source = IntStream.concat(IntStream.range(0, mesh.faceCount()), walls.stream())
                .toArray();
        int[] owner = Arrays.copyOf(whole.owner(), source.length);
        int[] neighbour = Arrays.copyOf(whole.neighbour(), source.length);
        IntRows cells = new IntRows(
                mesh.cellCount(), whole.cells().start(), whole.cells().items().clone());
        IntRows.Builder faces = new IntRows.Builder();
        for (int face = 0; face < mesh.faceCount(); face++) {
            faces.addRow(whole.faces().row(face));
        }
        for (int copy = mesh.faceCount(); copy < source.length; copy++) {
            int face = source[copy];
            faces.addRow(Loops.reversed(whole.faces().row(face)));
            owner[copy] = whole.neighbour()[face];
            neighbour[face] = -1;
            neighbour[copy] = -1;
            for (int i = cells.from(owner[copy]); i < cells.to(owner[copy]); i++) {
                cells.items()[i] = cells.items()[i] == face ? copy : cells.items()[i];
            }
        }
        Topology topology = new Topology(faces.build(), owner, neighbour, cells);
        int[] vertices = separateVertices(topology, walls, mesh.vertexCount());
        double[] xyz = new double[3 * vertices.length];
        Arrays.setAll(xyz, i -> mesh.coordinate(vertices[i / 3], i % 3));
        CellLabels labels = CellLabels.of(topology, mesh.labels.regions(), mesh.labels.arrays());
        return PolyMesh.of(xyz, topology, mesh.groups.on(topology, source), labels, mesh.notices)
                .with(mesh.curves);
    }

    /** Renumbers the faces' vertices in place, and returns the old vertex of each new one. */
    private static int[] separateVertices(Topology topology, BitSet walls, int vertexCount) {
        IntRows faces = topology.faces();
        Map<Integer, IntList> facesAt = new HashMap<>();
        BitSet onWall = new BitSet();
        walls.stream().forEach(face -> Arrays.stream(faces.row(face)).forEach(onWall::set));
        for (int face = 0; face < faces.count(); face++) {
            for (int i = faces.from(face); i < faces.to(face); i++) {
                if (onWall.get(faces.items()[i])) {
                    facesAt.computeIfAbsent(faces.items()[i], vertex -> new IntList())
                            .add(face);
                }
            }
        }
        IntList source = new IntList();
        IntStream.range(0, vertexCount).forEach(source::add);
        facesAt.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry ->
                        separate(topology, entry.getKey(), entry.getValue().toArray(), source));
        return source.toArray();
    }

    private static void separate(Topology topology, int vertex, int[] around, IntList source) {
        int[] cells = Arrays.stream(around)
                .flatMap(face -> IntStream.of(topology.owner()[face], topology.neighbour()[face]))
                .filter(cell -> cell >= 0)
                .sorted()
                .distinct()
                .toArray();
        DisjointSets sides = new DisjointSets(cells.length);
        for (int face : around) {
            if (topology.neighbour()[face] >= 0) {
                sides.join(
                        Arrays.binarySearch(cells, topology.owner()[face]),
                        Arrays.binarySearch(cells, topology.neighbour()[face]));
            }
        }
        int[] side = new int[cells.length];
        int firstCopy = source.size();
        for (int copies = sides.label(side) - 1; copies > 0; copies--) {
            source.add(vertex);
        }
        IntRows faces = topology.faces();
        for (int face : around) {
            int own = side[Arrays.binarySearch(cells, topology.owner()[face])];
            for (int i = faces.from(face); own > 0 && i < faces.to(face); i++) {
                faces.items()[i] = faces.items()[i] == vertex ? firstCopy + own - 1 : faces.items()[i];
            }
        }
    }
}
