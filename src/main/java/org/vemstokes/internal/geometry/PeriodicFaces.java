package org.vemstokes.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Boundary faces, each with its image one translation away.
 *
 * @param turns an image runs the other way round: corner {@code c} of face i goes to its corner {@code turns[i] - c}
 */
public record PeriodicFaces(int[] faces, int[] images, int[] turns, Vector3 translation) {
    /** Corners may be off by this share of their face's width, or by the rounding of six digits, but never by much. */
    private static final double NEAR = 1e-3;

    private static final double SIX_DIGITS = 2e-5;
    private static final double TOO_FAR = 0.05;
    private static final double OPPOSITE = -0.99;

    /** The faces of one group. */
    public record Side(String name, int[] faces) {}

    /** Pairs all faces of two sides, or says where they differ. */
    public static PeriodicFaces match(PolyMesh mesh, Side from, Side to) {
        if (from.faces.length == 0 || to.faces.length == 0) {
            throw refusal(from, to, "\"" + (from.faces.length == 0 ? from : to).name + "\" has no face");
        }
        // Where the sides differ in a few faces, a corner of their boxes still gives the translation.
        PeriodicFaces best = Stream.<Function<int[], Vector3>>of(
                        faces -> centroid(mesh, faces),
                        faces -> corner(mesh, faces, Math::min),
                        faces -> corner(mesh, faces, Math::max))
                .map(place ->
                        search(mesh, from.faces, to.faces, place.apply(to.faces).minus(place.apply(from.faces))))
                .min(Comparator.comparingInt(PeriodicFaces::unmatched))
                .orElseThrow();
        if (best.unmatched() > 0) {
            throw best.mismatch(mesh, from, to);
        }
        if (to.faces.length > from.faces.length) {
            throw search(mesh, to.faces, from.faces, best.translation.times(-1)).mismatch(mesh, to, from);
        }
        return best;
    }

    /** The pairs whose faces both have a new number, under those numbers. The others' are negative. */
    public PeriodicFaces among(IntUnaryOperator number) {
        int[] kept = IntStream.range(0, faces.length)
                .filter(i -> number.applyAsInt(faces[i]) >= 0 && number.applyAsInt(images[i]) >= 0)
                .toArray();
        return new PeriodicFaces(
                Arrays.stream(kept).map(i -> faces[i]).map(number).toArray(),
                Arrays.stream(kept).map(i -> images[i]).map(number).toArray(),
                Arrays.stream(kept).map(i -> turns[i]).toArray(),
                translation);
    }

    private static PeriodicFaces search(PolyMesh mesh, int[] faces, int[] candidates, Vector3 translation) {
        double[] boxes = new double[6 * candidates.length];
        Arrays.setAll(boxes, i -> mesh.faceCentroid(candidates[i / 6]).get(i % 3));
        BoxTree tree = new BoxTree(boxes, Parallel.serial());
        int[] images = new int[faces.length];
        int[] turns = new int[faces.length];
        for (int i = 0; i < faces.length; i++) {
            int face = faces[i];
            Width width = Width.of(mesh, face);
            double tolerance = width.tolerance(mesh);
            Vector3 target = mesh.faceCentroid(face).plus(translation);
            double[] box = new double[6];
            Arrays.setAll(box, j -> target.get(j % 3) + (j < 3 ? -TOO_FAR : TOO_FAR) * width.length);
            int found = tree.find(box, j -> turn(mesh, face, candidates[j], translation, tolerance) >= 0);
            images[i] = found < 0 ? -1 : candidates[found];
            turns[i] = found < 0 ? -1 : turn(mesh, face, images[i], translation, tolerance);
        }
        return new PeriodicFaces(faces, images, turns, translation);
    }

    /** A face's longest edge, and its area over that. */
    private record Width(double length, double across) {
        static Width of(PolyMesh mesh, int face) {
            double longest = 0;
            for (int c = 0; c < mesh.faceSize(face); c++) {
                longest = Math.max(
                        longest,
                        vertex(mesh, face, c + 1).minus(vertex(mesh, face, c)).norm());
            }
            return new Width(longest, mesh.faceArea(face) / longest);
        }

        double tolerance(PolyMesh mesh) {
            double largest =
                    Math.max(mesh.lowerCorner().norm(), mesh.upperCorner().norm());
            return Math.min(TOO_FAR * across, Math.max(NEAR * across, SIX_DIGITS * largest));
        }
    }

    private static int turn(PolyMesh mesh, int face, int image, Vector3 translation, double tolerance) {
        int size = mesh.faceSize(face);
        if (mesh.faceSize(image) != size || mesh.faceNormal(face).dot(mesh.faceNormal(image)) > OPPOSITE) {
            return -1;
        }
        int best = -1;
        double nearest = tolerance;
        for (int turn = 0; turn < size; turn++) {
            double gap = 0;
            for (int c = 0; c < size && gap <= nearest; c++) {
                gap = Math.max(
                        gap,
                        vertex(mesh, image, turn - c)
                                .minus(vertex(mesh, face, c))
                                .minus(translation)
                                .norm());
            }
            if (gap <= nearest) {
                nearest = gap;
                best = turn;
            }
        }
        return best;
    }

    private static Vector3 vertex(PolyMesh mesh, int face, int corner) {
        return mesh.vertex(mesh.faceVertex(face, Math.floorMod(corner, mesh.faceSize(face))));
    }

    private int unmatched() {
        return (int) Arrays.stream(images).filter(image -> image < 0).count();
    }

    private InvalidInputException mismatch(PolyMesh mesh, Side from, Side to) {
        int first = IntStream.range(0, faces.length)
                .filter(i -> images[i] < 0)
                .findFirst()
                .orElse(0);
        double area = area(mesh, from.faces);
        double other = area(mesh, to.faces);
        String cause;
        if (meanNormal(mesh, from.faces).plus(meanNormal(mesh, to.faces)).norm() > 0.01) {
            cause = "They do not face opposite ways, and only a translation can make them periodic";
        } else if (Math.abs(area - other) > NEAR * area) {
            cause = String.format(Locale.ROOT, "Their areas differ: %.6g and %.6g", area, other);
        } else {
            cause = "They have the same area but other faces; mesh them alike, in Gmsh with Periodic Surface";
        }
        return refusal(
                from,
                to,
                String.format(
                        Locale.ROOT,
                        "of the %d faces of \"%s\", %d found no match among the %d of \"%s\" at a distance of %s, such as the one at %s. %s",
                        faces.length,
                        from.name,
                        unmatched(),
                        to.faces.length,
                        to.name,
                        text(translation),
                        text(mesh.faceCentroid(faces[first])),
                        cause));
    }

    private static InvalidInputException refusal(Side from, Side to, String cause) {
        return new InvalidInputException(
                "groups \"" + from.name + "\" and \"" + to.name + "\" cannot be periodic: " + cause);
    }

    /** Without the components that are only rounding. */
    private static String text(Vector3 vector) {
        return IntStream.range(0, 3)
                .mapToDouble(vector::get)
                .mapToObj(value -> Float.toString(Math.abs(value) < 1e-9 * vector.norm() ? 0 : (float) value))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static double area(PolyMesh mesh, int[] faces) {
        return Arrays.stream(faces).mapToDouble(mesh::faceArea).sum();
    }

    private static Vector3 centroid(PolyMesh mesh, int[] faces) {
        return mean(mesh, faces, mesh::faceCentroid);
    }

    private static Vector3 meanNormal(PolyMesh mesh, int[] faces) {
        return mean(mesh, faces, mesh::faceNormal);
    }

    private static Vector3 mean(PolyMesh mesh, int[] faces, IntFunction<Vector3> value) {
        return Arrays.stream(faces)
                .mapToObj(face -> value.apply(face).times(mesh.faceArea(face)))
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1 / area(mesh, faces));
    }

    private static Vector3 corner(PolyMesh mesh, int[] faces, DoubleBinaryOperator pick) {
        return Arrays.stream(faces)
                .mapToObj(mesh::faceCentroid)
                .reduce((a, b) -> Vector3.of(
                        pick.applyAsDouble(a.x(), b.x()),
                        pick.applyAsDouble(a.y(), b.y()),
                        pick.applyAsDouble(a.z(), b.z())))
                .orElseThrow();
    }
}
