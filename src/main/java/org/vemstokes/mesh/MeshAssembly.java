package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** The steps from a builder's input to a mesh. The input is left as it was. */
final class MeshAssembly {
    private final MeshInput input;
    private final Parallel parallel;
    private final List<Notice> notices;

    private MeshAssembly(MeshInput input, Parallel parallel) {
        this.input = input;
        this.parallel = parallel;
        notices = new ArrayList<>(input.notices);
    }

    static PolyMesh assemble(MeshInput input) {
        return new MeshAssembly(input, Parallel.ambient()).run();
    }

    /** A mesh before its edges and measures, which are computed once the tables for matching can be freed. */
    private record Skeleton(
            double[] xyz,
            Topology topology,
            BoundaryGroups groups,
            CellLabels labels,
            Baffles baffles,
            boolean hasContacts) {}

    private PolyMesh run() {
        input.check();
        Skeleton skeleton = skeleton();
        Topology topology = skeleton.topology();
        Edges edges = Edges.of(topology.faces(), skeleton.xyz().length / 3, parallel);
        Geometry geometry = new Geometry(skeleton.xyz(), topology, parallel);
        if (!skeleton.hasContacts() && input.source == null) {
            notices.addAll(
                    new Seams(topology, edges, geometry, skeleton.groups().all()).warnings());
        }
        return skeleton.baffles()
                .cut(new PolyMesh(topology, edges, geometry, skeleton.groups(), skeleton.labels(), notices))
                .with(input.source == null ? Curves.of(input.bulges) : new Curves(Map.of(), Walls.FLAT, input.source));
    }

    private Skeleton skeleton() {
        FaceMatching matching = new FaceMatching(input, parallel);
        if (matching.turnedCells() > 0) {
            note("Corrected the orientation of " + Wording.count(matching.turnedCells(), "cell") + ".");
        }
        Map<String, BitSet> listed = new LinkedHashMap<>();
        input.groups.forEach((name, faces) -> listed.put(name, members(name, faces.view(), matching)));
        Baffles baffles = new Baffles(input, matching, listed);
        baffles.loose.forEach(this::noteLoose);
        BitSet named = new BitSet();
        listed.forEach((name, faces) -> named.or(name.equals(BoundaryGroups.UNNAMED) ? new BitSet() : faces));
        Rounding rounding = Rounding.of(input.points.xyz(), matching.topology().faces());
        List<Contact> contacts = input.source != null
                ? List.of()
                : ContactSearch.find(input.points.xyz(), matching.topology(), rounding, parallel);
        FaceJoining joining = new FaceJoining(input.points, matching.topology(), named, contacts, parallel);
        notices.addAll(joining.notices());
        CellLabels labels = labelCells(matching, joining.topology());
        FaceSplitting splitting = new FaceSplitting(joining.points(), joining.topology(), rounding, notices, parallel);
        BoundaryGroups groups = groupFaces(listed, joining, splitting);
        double[] xyz = dropUnusedPoints(splitting.points(), splitting.topology().faces(), joining.mergedPoints());
        return new Skeleton(
                xyz,
                splitting.topology(),
                groups,
                labels,
                baffles.on(face -> piecesOf(face, joining, splitting)),
                joining.leavesContacts());
    }

    private CellLabels labelCells(FaceMatching matching, Topology topology) {
        int cellCount = topology.cells().count();
        if (cellCount < input.cellCount()) {
            note("Dropped " + Wording.count(input.cellCount() - cellCount, "repeated cell") + ".");
        }
        Map<String, int[]> regions = new LinkedHashMap<>();
        input.regions.forEach((name, cells) -> {
            BitSet members = new BitSet();
            for (int i = 0; i < cells.size(); i++) {
                members.set(matching.cellOfInput(cells.get(i)));
            }
            regions.put(name, members.stream().toArray());
        });
        Map<String, double[]> arrays = new LinkedHashMap<>();
        input.cellArrays.forEach((name, values) -> arrays.put(name, keptValues(name, values, matching)));
        return CellLabels.of(topology, regions, arrays);
    }

    private double[] keptValues(String name, double[] values, FaceMatching matching) {
        double[] kept = new double[matching.topology().cells().count()];
        Arrays.setAll(kept, cell -> values[matching.inputOfCell(cell)]);
        for (int cell = 0; cell < values.length; cell++) {
            if (Double.compare(values[cell], kept[matching.cellOfInput(cell)]) != 0) {
                notices.add(Notice.warning(
                        "repeated cells differ in the cell array '" + name + "'; the first value is kept."));
                break;
            }
        }
        return kept;
    }

    private void note(String text) {
        notices.add(Notice.of(text));
    }

    private BoundaryGroups groupFaces(Map<String, BitSet> listed, FaceJoining joining, FaceSplitting splitting) {
        int[] firstPiece = splitting.firstPiece();
        BitSet laterPieces = new BitSet();
        for (int face = 0; face + 1 < firstPiece.length; face++) {
            laterPieces.set(firstPiece[face] + 1, firstPiece[face + 1]);
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        listed.forEach((name, faces) -> groups.put(
                name,
                faces.stream()
                        .flatMap(face -> piecesOf(face, joining, splitting))
                        .toArray()));
        return new BoundaryGroups(splitting.topology(), laterPieces, groups, joining.isChanged());
    }

    private static IntStream piecesOf(int matched, FaceJoining joining, FaceSplitting splitting) {
        int[] firstPiece = splitting.firstPiece();
        return Arrays.stream(joining.facesOf(matched))
                .flatMap(face -> IntStream.range(firstPiece[face], firstPiece[face + 1]));
    }

    private BitSet members(String group, IntRows listed, FaceMatching matching) {
        BitSet members = new BitSet();
        int interior = 0;
        int loose = 0;
        for (int row = 0; row < listed.count(); row++) {
            int face = matching.find(listed.row(row));
            if (face < 0) {
                loose++;
            } else {
                interior += matching.topology().neighbour()[face] >= 0 ? 1 : 0;
                members.set(face);
            }
        }
        if (interior > 0) {
            note("The group '" + group + "' has " + Wording.count(interior, "interior face")
                    + ": a wall if it is given no slip, slip or a velocity, and open otherwise.");
        }
        if (loose > 0) {
            noteLoose(group, loose);
        }
        return members;
    }

    private void noteLoose(String group, int faces) {
        note("Dropped " + Wording.count(faces, "face") + " of no cell from the group '" + group + "'.");
    }

    /** Returns the coordinates of the points in use, and renumbers the faces' vertices to match. */
    private double[] dropUnusedPoints(Points points, IntRows faces, int merged) {
        int[] vertices = faces.items();
        int[] number = new int[points.count()];
        for (int vertex : vertices) {
            number[vertex] = 1;
        }
        int used = Arrays.stream(number).sum();
        if (used == points.count()) {
            return Arrays.copyOf(points.xyz(), 3 * used);
        }
        int stray = points.count()
                - used
                - merged
                - (int) input.middles.stream()
                        .filter(point -> number[point] == 0)
                        .count();
        if (stray > 0) {
            note("Dropped " + Wording.count(stray, "unused point") + ".");
        }
        double[] xyz = new double[3 * used];
        for (int point = 0, next = 0; point < number.length; point++) {
            if (number[point] == 1) {
                System.arraycopy(points.xyz(), 3 * point, xyz, 3 * next, 3);
                number[point] = next++;
            }
        }
        Arrays.setAll(vertices, i -> number[vertices[i]]);
        return xyz;
    }
}
