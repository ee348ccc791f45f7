package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Overlay.Piece;

/**
 * Makes interior faces of the boundary faces without a name that lie on each other. A face under smaller ones is
 * replaced by them, so a cube with hanging nodes becomes a polyhedron with more faces. Contacts that stay get a warning.
 */
final class FaceJoining {
    private final Topology apart;
    private final BitSet named;
    private final List<Contact> unjoined = new ArrayList<>();
    private Points points;
    private Topology topology;
    /** The new faces of each old one, or null if none changed. */
    private int @Nullable [][] facesOf;

    private int joinedFaces;
    private int mergedPoints;

    FaceJoining(Points given, Topology apart, BitSet named, List<Contact> contacts, Parallel parallel) {
        this.apart = apart;
        this.named = named;
        points = given;
        topology = apart;
        List<Contact> free = new ArrayList<>();
        for (Contact contact : contacts) {
            if (!isNamed(contact)) {
                free.add(contact);
            } else if (contact.touches()) {
                unjoined.add(contact);
            }
        }
        List<Overlay> overlays = new ArrayList<>();
        for (Overlay overlay : overlays(free)) {
            if (overlay.mayJoin()) {
                overlays.add(overlay);
            } else {
                leave(overlay);
            }
        }
        // An overlay that fails must leave no trace, so the others start again without it.
        while (!overlays.isEmpty() && !isChanged()) {
            overlays = join(overlays, parallel);
        }
    }

    /** The given points, then any where diagonals cross. */
    Points points() {
        return points;
    }

    Topology topology() {
        return topology;
    }

    boolean isChanged() {
        return facesOf != null;
    }

    /** The faces that one of the given faces has become. */
    int[] facesOf(int face) {
        return facesOf == null ? new int[] {face} : facesOf[face];
    }

    int mergedPoints() {
        return mergedPoints;
    }

    boolean leavesContacts() {
        return !unjoined.isEmpty();
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        if (isChanged()) {
            notices.add(Notice.of("Joined " + Wording.count(joinedFaces, "face") + " in no group that lie on each other"
                    + (mergedPoints > 0 ? ", and merged " + Wording.count(mergedPoints, "repeated point") : "") + "."));
        }
        for (boolean inGroup : new boolean[] {false, true}) {
            List<Contact> contacts = unjoined.stream()
                    .filter(contact -> inGroup == isNamed(contact))
                    .toList();
            if (!contacts.isEmpty()) {
                notices.add(Notice.warning(
                        new Overlay(contacts).facets().count() + " boundary faces lie on each other, such as near "
                                + Points.format(contacts.get(0).inner().mean())
                                + ". The cells there touch but are not joined, so no fluid passes between them. If it should, "
                                + (inGroup
                                        ? "take these faces out of their groups."
                                        : "mesh the parts together, so that their faces match.")));
            }
        }
        return notices;
    }

    /** Two pairs of triangles on one quadrilateral are meant to touch, however warped it is. */
    private void leave(Overlay overlay) {
        boolean crossed = overlay.mayJoin() && !overlay.isNested();
        overlay.contacts().stream()
                .filter(contact -> crossed || contact.touches())
                .forEach(unjoined::add);
    }

    private boolean isNamed(Contact contact) {
        return named.get(contact.outer().face) || named.get(contact.inner().face);
    }

    private List<Overlay> overlays(List<Contact> contacts) {
        if (contacts.isEmpty()) {
            return List.of();
        }
        DisjointSets linked = new DisjointSets(apart.faces().count());
        contacts.forEach(contact -> linked.join(contact.outer().face, contact.inner().face));
        return contacts.stream()
                .collect(Collectors.groupingBy(
                        contact -> linked.root(contact.outer().face), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Overlay::new)
                .toList();
    }

    /** Joins the overlays if all fit, and returns those that do. */
    private List<Overlay> join(List<Overlay> overlays, Parallel parallel) {
        Points extended = new Points(points);
        List<Facet> facets = overlays.stream().flatMap(Overlay::facets).toList();
        Stitching stitching = new Stitching(extended, facets, parallel);
        List<Overlay> fitting = new ArrayList<>();
        List<Piece> pieces = new ArrayList<>();
        for (Overlay overlay : overlays) {
            Optional<List<Piece>> own = overlay.pieces(stitching, extended);
            if (own.isPresent()) {
                fitting.add(overlay);
                pieces.addAll(own.get());
            } else {
                leave(overlay);
            }
        }
        if (fitting.size() == overlays.size()) {
            BitSet replaced = new BitSet();
            facets.forEach(facet -> replaced.set(facet.face));
            rebuild(replaced, pieces, stitching);
            points = extended;
            joinedFaces = facets.size();
            mergedPoints = stitching.mergedCount();
        }
        return fitting;
    }

    /** Each piece takes the place of the face that it has in its lower cell. */
    private void rebuild(BitSet replaced, List<Piece> pieces, Stitching stitching) {
        List<Piece> all = new ArrayList<>();
        for (Piece piece : pieces) {
            boolean turned = piece.opposite() >= 0 && apart.owner()[piece.opposite()] < apart.owner()[piece.source()];
            all.add(turned ? piece.fromOtherSide() : piece);
        }
        IntStream.range(0, apart.faces().count())
                .filter(face -> !replaced.get(face))
                .forEach(face ->
                        all.add(new Piece(stitching.stitched(apart.faces().row(face)), face, -1)));
        all.sort(Comparator.comparingInt(Piece::source));
        IntRows.Builder faces = new IntRows.Builder();
        int[] owner = new int[all.size()];
        int[] neighbour = new int[all.size()];
        int[][] sources = new int[all.size()][];
        for (Piece piece : all) {
            int face = faces.addRow(piece.loop());
            boolean joined = piece.opposite() >= 0;
            owner[face] = apart.owner()[piece.source()];
            neighbour[face] = joined ? apart.owner()[piece.opposite()] : apart.neighbour()[piece.source()];
            sources[face] = joined ? new int[] {piece.source(), piece.opposite()} : new int[] {piece.source()};
        }
        facesOf = Buckets.invert(sources, apart.faces().count());
        IntRows.Builder cells = new IntRows.Builder();
        for (int cell = 0; cell < apart.cells().count(); cell++) {
            for (int face : apart.cells().row(cell)) {
                Arrays.stream(facesOf[face]).forEach(cells::add);
            }
            cells.endRow();
        }
        topology = new Topology(faces.build(), owner, neighbour, cells.build());
    }
}
