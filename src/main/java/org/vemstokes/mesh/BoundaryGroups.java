package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;

/** The named sets of faces, completed by the set of the boundary faces that have no name. */
final class BoundaryGroups {
    static final String UNNAMED = "unnamed";

    private final int[] neighbour;
    private final int[] boundary;
    private final BitSet laterPieces;
    private final boolean keepsUnnamed;
    /** Each group's faces in rising order, on the boundary or not. */
    private final Map<String, int[]> groups;

    /**
     * Completes the named groups.
     *
     * @param laterPieces the faces that were split from the same face as the one before them
     * @param keepsUnnamed whether the group {@code unnamed} stays if it is empty, because a repair took faces from it
     */
    BoundaryGroups(Topology topology, BitSet laterPieces, Map<String, int[]> named, boolean keepsUnnamed) {
        this.neighbour = topology.neighbour();
        this.boundary = topology.boundary();
        this.laterPieces = laterPieces;
        this.keepsUnnamed = keepsUnnamed;
        groups = new LinkedHashMap<>(named);
        BitSet covered = new BitSet();
        named.forEach((name, faces) -> Arrays.stream(faces).forEach(covered::set));
        // A file may bring a group of this name itself; it keeps its faces.
        Arrays.stream(named.getOrDefault(UNNAMED, new int[0])).forEach(covered::clear);
        int[] rest = Arrays.stream(boundary).filter(face -> !covered.get(face)).toArray();
        if (rest.length > 0 || keepsUnnamed || named.containsKey(UNNAMED)) {
            groups.put(UNNAMED, rest);
        }
    }

    List<String> names() {
        return List.copyOf(groups.keySet());
    }

    int[] all() {
        return boundary;
    }

    int[] faces(String group) {
        return members(group).filter(face -> neighbour[face] < 0).toArray();
    }

    int[] interiorFaces(String group) {
        return members(group).filter(face -> neighbour[face] >= 0).toArray();
    }

    private IntStream members(String group) {
        int[] faces = groups.get(group);
        if (faces == null) {
            throw new InvalidInputException(
                    "Unknown boundary group '" + group + "'; the mesh has " + Wording.names(groups.keySet()));
        }
        return Arrays.stream(faces);
    }

    /** The number of faces of the input that these faces come from. */
    int unsplitCount(int[] faces) {
        int count = 0;
        int previous = -1;
        for (int face : faces) {
            int first = laterPieces.previousClearBit(face);
            count += first == previous ? 0 : 1;
            previous = first;
        }
        return count;
    }

    BoundaryGroups with(Topology topology, String name, BitSet chosen) {
        Map<String, int[]> named = new LinkedHashMap<>(groups);
        named.remove(UNNAMED);
        BitSet members = (BitSet) chosen.clone();
        Arrays.stream(named.getOrDefault(name, new int[0])).forEach(members::set);
        named.put(name, members.stream().toArray());
        return new BoundaryGroups(topology, laterPieces, named, keepsUnnamed);
    }

    /** The same groups on a mesh whose faces are copies of these faces. */
    BoundaryGroups on(Topology topology, int[] sourceOfFace) {
        UnaryOperator<BitSet> copies = sources -> {
            BitSet faces = new BitSet();
            for (int face = 0; face < sourceOfFace.length; face++) {
                if (sources.get(sourceOfFace[face])) {
                    faces.set(face);
                }
            }
            return faces;
        };
        Map<String, int[]> named = new LinkedHashMap<>();
        groups.forEach((name, faces) -> {
            BitSet members = new BitSet();
            Arrays.stream(faces).forEach(members::set);
            named.put(name, copies.apply(members).stream().toArray());
        });
        return new BoundaryGroups(topology, copies.apply(laterPieces), named, keepsUnnamed);
    }
}
