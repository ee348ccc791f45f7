package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** Checks the shape of every face, and splits warped ones into triangles, since the element needs planar faces. */
final class FaceSplitting {
    /** The warp, relative to the face, up to which it is planar. */
    private static final double PLANAR = 1e-9;
    /** The share of its cells' thickness up to which a warp may be put down to the digits that were stored. */
    private static final double HARMLESS = 2e-3;
    /** The least height of a new triangle, relative to the width of its face. */
    private static final double THINNEST = 1e-4;

    private enum Verdict {
        PLANAR,
        ROUNDED,
        WARPED,
        NO_AREA,
        NO_LENGTH,
        CROSSED
    }

    private final Points given;
    private final Rounding rounding;
    private final Topology whole;
    private final Points points;
    private final int[] firstPiece;
    private final Topology topology;
    /** The diagonals of the few faces that are cut by ear clipping. */
    private final Set<Long> diagonals = new HashSet<>();

    private double largestWarp;
    private int folded;
    private int firstFolded;

    FaceSplitting(Points given, Topology whole, Rounding rounding, List<Notice> notices, Parallel parallel) {
        this.given = given;
        this.rounding = rounding;
        this.whole = whole;
        Verdict[] verdicts = judge(parallel);
        int warped = 0;
        int rounded = 0;
        for (int face = 0; face < verdicts.length; face++) {
            switch (verdicts[face]) {
                case NO_AREA -> throw fault(face, "has zero area");
                case NO_LENGTH -> throw fault(face, "has an edge of zero length: two of its vertices coincide");
                case CROSSED -> throw fault(face, "crosses itself: its vertices are in the wrong order");
                case WARPED -> warped++;
                case ROUNDED -> rounded++;
                case PLANAR -> {}
            }
        }
        if (rounded <= warped) {
            // Splitting these too costs little beside the others, and keeps the element exact for polynomials.
            Arrays.setAll(verdicts, face -> verdicts[face] == Verdict.ROUNDED ? Verdict.WARPED : verdicts[face]);
            warped += rounded;
        } else {
            notices.add(Notice.of(String.format(
                    Locale.ROOT,
                    "Kept %s whole: the coordinates are rounded, which explains a warp of up to %.2g.",
                    Wording.count(rounded, "slightly warped face"),
                    rounding.storage())));
        }
        firstPiece = new int[verdicts.length + 1];
        if (warped == 0) {
            Arrays.setAll(firstPiece, face -> face);
            points = given;
            topology = whole;
            return;
        }
        points = new Points(given);
        topology = split(verdicts);
        notices.add(Notice.of(String.format(
                Locale.ROOT,
                "Split %s into triangles (out of plane by up to %.2g of the face's size).",
                Wording.count(warped, "warped face"),
                largestWarp)));
        if (folded > 0) {
            notices.add(Notice.warning(
                    "the mesh has " + Wording.count(folded, "face") + " so warped as to fold over, such as"
                            + " the one " + given.describeFace(whole.faces().row(firstFolded)) + "."));
        }
    }

    /** The given points, then the centres of the fans. */
    Points points() {
        return points;
    }

    Topology topology() {
        return topology;
    }

    /** Each whole face's first piece, and after them the number of pieces. */
    int[] firstPiece() {
        return firstPiece;
    }

    private Verdict[] judge(Parallel parallel) {
        IntRows faces = whole.faces();
        double[] xyz = given.xyz();
        Verdict[] verdicts = new Verdict[faces.count()];
        parallel.forRanges(faces.count(), 2048, (from, to) -> {
            Polygon polygon = new Polygon();
            for (int face = from; face < to; face++) {
                polygon.load(xyz, faces, face);
                verdicts[face] = judge(polygon, face);
            }
        });
        return verdicts;
    }

    private Verdict judge(Polygon polygon, int face) {
        if (polygon.isDegenerate()) {
            return Verdict.NO_AREA;
        }
        if (whole.faces().size(face) == 3) {
            return Verdict.PLANAR;
        }
        if (polygon.hasEdgeOfNoLength()) {
            return Verdict.NO_LENGTH;
        }
        double tolerance = PLANAR * polygon.span() + rounding.arithmetic();
        double warp = polygon.warp();
        if (warp > tolerance && !isRounded(face, warp, polygon.area() / polygon.span())) {
            return Verdict.WARPED;
        }
        if (!polygon.fansOut(0) && new Outline(polygon.projected(), tolerance).crossesItself()) {
            // Rounding can tangle a very short edge, which is no reason to refuse the mesh.
            return warp > tolerance ? Verdict.WARPED : Verdict.CROSSED;
        }
        return warp > tolerance ? Verdict.ROUNDED : Verdict.PLANAR;
    }

    /** The element's error on a face that is not planar is about its warp over the thickness of the cell. */
    private boolean isRounded(int face, double warp, double width) {
        return warp <= rounding.storage()
                && warp <= HARMLESS * width
                && IntStream.of(whole.owner()[face], whole.neighbour()[face])
                        .allMatch(
                                cell -> cell < 0 || warp <= HARMLESS * CellMeasure.thickness(given.xyz(), whole, cell));
    }

    private Topology split(Verdict[] verdicts) {
        IntRows.Builder pieces = new IntRows.Builder();
        Polygon polygon = new Polygon();
        for (int face = 0; face < verdicts.length; face++) {
            if (verdicts[face] == Verdict.WARPED) {
                polygon.load(given.xyz(), whole.faces(), face);
                triangulate(face, polygon, pieces);
            } else {
                pieces.addRow(whole.faces().row(face));
            }
            firstPiece[face + 1] = pieces.count();
        }
        int[] owner = new int[pieces.count()];
        int[] neighbour = new int[pieces.count()];
        for (int face = 0; face < verdicts.length; face++) {
            Arrays.fill(owner, firstPiece[face], firstPiece[face + 1], whole.owner()[face]);
            Arrays.fill(neighbour, firstPiece[face], firstPiece[face + 1], whole.neighbour()[face]);
        }
        IntRows.Builder cells = new IntRows.Builder();
        for (int cell = 0; cell < whole.cells().count(); cell++) {
            for (int face : whole.cells().row(cell)) {
                for (int piece = firstPiece[face]; piece < firstPiece[face + 1]; piece++) {
                    cells.add(piece);
                }
            }
            cells.endRow();
        }
        return new Topology(pieces.build(), owner, neighbour, cells.build());
    }

    private void triangulate(int face, Polygon polygon, IntRows.Builder pieces) {
        int[] loop = whole.faces().row(face);
        largestWarp = Math.max(largestWarp, polygon.warp() / polygon.span());
        double noise = 4 * polygon.rounding();
        double height = THINNEST * polygon.area() / polygon.span() + noise;
        if (!polygon.fansOut(height)) {
            Optional<int[]> ears = clipEars(face, loop, polygon, height).or(() -> clipEars(face, loop, polygon, noise));
            if (ears.isPresent()) {
                int[] corners = ears.get();
                for (int i = 0; i < corners.length; i += 3) {
                    pieces.addRow(loop[corners[i]], loop[corners[i + 1]], loop[corners[i + 2]]);
                    diagonals.add(Edges.key(loop[corners[i]], loop[corners[i + 2]]));
                }
                return;
            }
            // The outline crosses itself in the mean plane. The fan still closes both cells.
            if (folded++ == 0) {
                firstFolded = face;
            }
        }
        Vector3 mean = polygon.mean();
        int centre = points.add(mean.x(), mean.y(), mean.z());
        for (int i = 0; i < loop.length; i++) {
            pieces.addRow(centre, loop[i], loop[(i + 1) % loop.length]);
        }
    }

    /** Avoids diagonals that are edges already, where four faces of one cell would meet. */
    private Optional<int[]> clipEars(int face, int[] loop, Polygon polygon, double tolerance) {
        Outline outline = new Outline(polygon.projected(), tolerance);
        if (outline.crossesItself()) {
            return Optional.empty();
        }
        Set<Long> edges = new HashSet<>();
        for (int cell : new int[] {whole.owner()[face], whole.neighbour()[face]}) {
            for (int other : cell < 0 ? new int[0] : whole.cells().row(cell)) {
                int[] vertices = whole.faces().row(other);
                for (int i = 0; i < vertices.length; i++) {
                    edges.add(Edges.key(vertices[i], vertices[(i + 1) % vertices.length]));
                }
            }
        }
        return outline.clipEars((a, b) ->
                edges.contains(Edges.key(loop[a], loop[b])) || diagonals.contains(Edges.key(loop[a], loop[b])));
    }

    private InvalidInputException fault(int face, String cause) {
        return new InvalidInputException(
                "The face " + given.describeFace(whole.faces().row(face)) + " " + cause);
    }
}
