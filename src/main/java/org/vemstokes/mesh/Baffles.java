package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Parts the faces that were given as boundary, but that two cells share because both sides use the same points. */
final class Baffles {
    private record Side(String group, int cell, int face) {}

    private final List<Side> sides = new ArrayList<>();

    /** For each group, the faces that their cells do not have, such as those that collapse to an edge. */
    final Map<String, Integer> loose = new LinkedHashMap<>();

    /** Keeps the sides of interior faces, and adds the others to the faces that their groups list. */
    Baffles(MeshInput input, FaceMatching matching, Map<String, BitSet> listed) {
        Topology topology = matching.topology();
        for (MeshInput.Side side : input.sides) {
            int face = matching.find(side.vertices());
            int cell = matching.cellOfInput(side.cell());
            if (face < 0 || (topology.owner()[face] != cell && topology.neighbour()[face] != cell)) {
                loose.merge(side.group(), 1, Integer::sum);
            } else if (topology.neighbour()[face] < 0) {
                listed.computeIfAbsent(side.group(), name -> new BitSet()).set(face);
            } else {
                sides.add(new Side(side.group(), cell, face));
            }
        }
    }

    private Baffles() {}

    /** The same sides, after each face became these. */
    Baffles on(IntFunction<IntStream> pieces) {
        Baffles moved = new Baffles();
        for (Side side : sides) {
            pieces.apply(side.face).forEach(piece -> moved.sides.add(new Side(side.group, side.cell, piece)));
        }
        return moved;
    }

    PolyMesh cut(PolyMesh mesh) {
        if (sides.isEmpty()) {
            return mesh;
        }
        BitSet walls = new BitSet();
        sides.forEach(side -> walls.set(side.face));
        int[] copied = walls.stream().toArray();
        Map<String, BitSet> members = new LinkedHashMap<>();
        for (Side side : sides) {
            boolean keepsFace = mesh.faceOwner(side.face) == side.cell;
            members.computeIfAbsent(side.group, name -> new BitSet())
                    .set(keepsFace ? side.face : mesh.faceCount() + Arrays.binarySearch(copied, side.face));
        }
        PolyMesh cut = InteriorWalls.cut(mesh, walls);
        BoundaryGroups groups = cut.groups;
        for (Map.Entry<String, BitSet> group : members.entrySet()) {
            groups = groups.with(cut.topology, group.getKey(), group.getValue());
        }
        return new PolyMesh(cut.topology, cut.edges, cut.geometry, groups, cut.labels, cut.notices);
    }
}
