package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntRows;

/** Removes the bodies that no fluid flows through. */
final class IsolatedBodies {
    private IsolatedBodies() {}

    static PolyMesh drop(PolyMesh mesh, Set<String> openings) {
        String rule =
                switch (openings.size()) {
                    case 0 -> "With no inlet or outlet, only the largest body is kept.";
                    case 1 -> "A body is kept if it touches " + Wording.names(openings) + ".";
                    default -> "A body is kept if it connects two of " + Wording.names(openings) + ".";
                };
        return keepOnly(mesh, openings.isEmpty() ? largest(mesh) : connecting(mesh, openings), rule);
    }

    static PolyMesh keepOnly(PolyMesh mesh, BitSet bodies, String rule) {
        if (bodies.cardinality() == mesh.bodyCount()) {
            return mesh;
        }
        IntPredicate kept = cell -> bodies.get(mesh.cellBody(cell));
        int[] dropped =
                IntStream.range(0, mesh.cellCount()).filter(kept.negate()).toArray();
        int count = mesh.bodyCount() - bodies.cardinality();
        List<Notice> notices = new ArrayList<>(mesh.notices);
        notices.add(Notice.warning(String.format(
                Locale.ROOT,
                "Dropped %d isolated %s of %s, %.3g%% of the volume, such as at %s. %s",
                count,
                count == 1 ? "body" : "bodies",
                Wording.count(dropped.length, "cell"),
                100 * Arrays.stream(dropped).mapToDouble(mesh::cellVolume).sum() / mesh.volume(),
                Points.format(mesh.cellCentroid(dropped[0])),
                rule)));
        return keep(mesh, kept, notices);
    }

    private static BitSet largest(PolyMesh mesh) {
        double[] volume = new double[mesh.bodyCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            volume[mesh.cellBody(cell)] += mesh.cellVolume(cell);
        }
        BitSet bodies = new BitSet();
        bodies.set(IntStream.range(0, volume.length).reduce(0, (a, b) -> volume[b] > volume[a] ? b : a));
        return bodies;
    }

    private static BitSet connecting(PolyMesh mesh, Set<String> openings) {
        BitSet once = new BitSet();
        BitSet twice = new BitSet();
        for (String group : openings) {
            BitSet touched = new BitSet();
            for (int face : mesh.boundaryFaces(group)) {
                touched.set(mesh.cellBody(mesh.faceOwner(face)));
            }
            touched.stream().filter(once::get).forEach(twice::set);
            once.or(touched);
        }
        BitSet bodies = openings.size() == 1 ? once : twice;
        if (bodies.isEmpty()) {
            throw new InvalidInputException("There is no path for the fluid: no body of the mesh "
                    + (openings.size() == 1 ? "touches " : "connects two of ") + Wording.names(openings));
        }
        return bodies;
    }

    private static PolyMesh keep(PolyMesh mesh, IntPredicate kept, List<Notice> notices) {
        Topology all = mesh.topology;
        int[] cells = IntStream.range(0, mesh.cellCount()).filter(kept).toArray();
        int[] faces = IntStream.range(0, mesh.faceCount())
                .filter(face -> kept.test(all.owner()[face]))
                .toArray();
        BitSet used = new BitSet();
        Arrays.stream(faces)
                .forEach(face -> Arrays.stream(all.faces().row(face)).forEach(used::set));
        int[] vertices = used.stream().toArray();
        int[] cellNumber = numbers(cells, mesh.cellCount());
        Topology topology = new Topology(
                rows(all.faces(), faces, numbers(vertices, mesh.vertexCount())),
                Arrays.stream(faces).map(face -> cellNumber[all.owner()[face]]).toArray(),
                Arrays.stream(faces)
                        .map(mesh::faceNeighbour)
                        .map(cell -> cell < 0 ? -1 : cellNumber[cell])
                        .toArray(),
                rows(all.cells(), cells, numbers(faces, mesh.faceCount())));
        double[] xyz = new double[3 * vertices.length];
        Arrays.setAll(xyz, i -> mesh.coordinate(vertices[i / 3], i % 3));
        Map<String, int[]> regions = new LinkedHashMap<>();
        mesh.labels
                .regions()
                .forEach((name, members) -> regions.put(
                        name,
                        Arrays.stream(members)
                                .filter(kept)
                                .map(cell -> cellNumber[cell])
                                .toArray()));
        Map<String, double[]> arrays = new LinkedHashMap<>();
        mesh.labels
                .arrays()
                .forEach((name, values) -> arrays.put(
                        name,
                        Arrays.stream(cells).mapToDouble(cell -> values[cell]).toArray()));
        return PolyMesh.of(
                        xyz,
                        topology,
                        mesh.groups.on(topology, faces),
                        CellLabels.of(topology, regions, arrays),
                        notices)
                .with(mesh.curves);
    }

    private static int[] numbers(int[] kept, int count) {
        int[] number = new int[count];
        for (int i = 0; i < kept.length; i++) {
            number[kept[i]] = i;
        }
        return number;
    }

    private static IntRows rows(IntRows all, int[] kept, int[] number) {
        IntRows.Builder rows = new IntRows.Builder();
        for (int row : kept) {
            for (int i = all.from(row); i < all.to(row); i++) {
                rows.add(number[all.items()[i]]);
            }
            rows.endRow();
        }
        return rows.build();
    }
}
