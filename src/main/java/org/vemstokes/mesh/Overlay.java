package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A connected set of contacts, which is joined as a whole or not at all. */
record Overlay(List<Contact> contacts) {
    /**
     * A face of the joined mesh.
     *
     * @param loop its vertices, in the direction of the face {@code source}
     * @param opposite the face that it is a part of too, or -1 if it stays on the boundary
     */
    record Piece(int[] loop, int source, int opposite) {
        Piece fromOtherSide() {
            return new Piece(Loops.reversed(loop), /* source= */ opposite, /* opposite= */ source);
        }
    }

    Stream<Facet> facets() {
        Map<Integer, Facet> byFace = new TreeMap<>();
        for (Contact contact : contacts) {
            byFace.put(contact.outer().face, contact.outer());
            byFace.put(contact.inner().face, contact.inner());
        }
        return byFace.values().stream();
    }

    /** Faces that cross in other ways would be cut into slivers, which the element would pay for. */
    boolean mayJoin() {
        return isNested()
                || (contacts.size() == 4
                        && facets().allMatch(facet -> facet.loop.length == 3)
                        && facets().count() == 4);
    }

    /** The faces that replace those of the contacts, or nothing if they do not fit together. */
    Optional<List<Piece>> pieces(Stitching stitching, Points points) {
        Optional<List<Piece>> common = isNested() ? Optional.of(innerFaces(stitching)) : quarters(stitching, points);
        return common.flatMap(pieces -> withRemainders(pieces, stitching, points));
    }

    boolean isNested() {
        return contacts.stream().noneMatch(contact -> contact.fit() == Contact.Fit.ACROSS);
    }

    private List<Piece> innerFaces(Stitching stitching) {
        return contacts.stream()
                .map(contact ->
                        new Piece(stitching.stitched(contact.inner().loop), contact.inner().face, contact.outer().face))
                .toList();
    }

    /** Divides a quadrilateral whose sides took different diagonals into four triangles, about a point on both. */
    private Optional<List<Piece>> quarters(Stitching stitching, Points points) {
        Set<Long> diagonals = new TreeSet<>();
        facets().forEach(facet -> {
            int[] loop = stitching.merged(facet.loop);
            for (int i = 0; i < 3; i++) {
                diagonals.add(Edges.key(loop[i], Loops.next(loop, i)));
            }
        });
        List<Piece> quarters = new ArrayList<>();
        int centre = points.count();
        for (Contact contact : contacts) {
            int[] loop = stitching.merged(contact.inner().loop);
            Set<Integer> other = Arrays.stream(stitching.merged(contact.outer().loop))
                    .boxed()
                    .collect(Collectors.toSet());
            int[] rim = Arrays.stream(loop).filter(other::contains).toArray();
            if (rim.length != 2 || !diagonals.remove(Edges.key(rim[0], rim[1]))) {
                return Optional.empty();
            }
            int[] quarter = Arrays.stream(loop)
                    .map(vertex -> other.contains(vertex) ? vertex : centre)
                    .toArray();
            quarters.add(new Piece(stitching.stitched(quarter), contact.inner().face, contact.outer().face));
        }
        int[] ends = diagonals.stream()
                .flatMapToInt(key -> Arrays.stream(Edges.ends(key)))
                .toArray();
        if (ends.length != 4 || !Loops.isSimple(ends)) {
            return Optional.empty();
        }
        Vector3 crossing = crossing(Arrays.stream(ends)
                .mapToObj(end -> Points.at(points.xyz(), end))
                .toArray(Vector3[]::new));
        // The faces at the diagonals are bent to reach this point, which a thin cell would not survive.
        if (facets().anyMatch(facet -> !(facet.distance(crossing) <= Contact.LAYER * facet.thickness))) {
            return Optional.empty();
        }
        points.add(crossing.x(), crossing.y(), crossing.z());
        stitching.divide(ends[0], ends[1], centre);
        stitching.divide(ends[2], ends[3], centre);
        return Optional.of(quarters);
    }

    /** The point midway between the line through the first two ends and that through the other two. */
    private static Vector3 crossing(Vector3[] ends) {
        Vector3 first = ends[1].minus(ends[0]);
        Vector3 second = ends[3].minus(ends[2]);
        Vector3 offset = ends[2].minus(ends[0]);
        Vector3 normal = first.cross(second);
        double along = offset.cross(second).dot(normal) / normal.dot(normal);
        double across = offset.dot(normal) / normal.dot(normal);
        return ends[0].plus(first.times(along)).plus(normal.times(across / 2));
    }

    private Optional<List<Piece>> withRemainders(List<Piece> common, Stitching stitching, Points points) {
        Map<Integer, List<int[]>> taken = new HashMap<>();
        for (Piece piece : common) {
            taken.computeIfAbsent(piece.source, face -> new ArrayList<>()).add(piece.loop);
            taken.computeIfAbsent(piece.opposite, face -> new ArrayList<>()).add(Loops.reversed(piece.loop));
        }
        List<Piece> pieces = new ArrayList<>(common);
        for (Facet facet : facets().toList()) {
            Optional<List<int[]>> rest = Remainder.of(
                    facet, stitching.stitched(facet.loop), taken.getOrDefault(facet.face, List.of()), points.xyz());
            if (rest.isEmpty()) {
                return Optional.empty();
            }
            rest.get().forEach(loop -> pieces.add(new Piece(loop, facet.face, -1)));
        }
        return pieces.stream().allMatch(piece -> Loops.isSimple(piece.loop)) ? Optional.of(pieces) : Optional.empty();
    }
}
