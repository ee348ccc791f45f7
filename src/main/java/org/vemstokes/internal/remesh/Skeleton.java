package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.mesh.Vector3;

/** The vertices, edges and faces of a mesh under refinement. An edge is halved, a triangle quartered, and any other face cut into a quadrilateral for each corner. */
final class Skeleton {
    /** The face of the first mesh that a face is part of, and the face in that one's direction. */
    record Origin(int face, int[] loop) {}

    private static final int NO_CENTRE = -1;

    private final List<Vector3> points;
    private final List<Map<Integer, Integer>> images;
    private final Map<Long, Vector3> bulges = new HashMap<>();
    private final Map<Long, Integer> middles = new HashMap<>();
    private final Map<List<Integer>, Integer> centres = new HashMap<>();

    /** The two sides of a thin wall may have the same vertices. */
    private final Map<List<Integer>, List<Origin>> origins = new HashMap<>();

    Skeleton(Vector3[] points, Images images) {
        this.points = new ArrayList<>(Arrays.asList(points));
        this.images = images.maps;
    }

    /** The odd factor spreads the keys' hashes, and keeps them distinct. */
    private static long key(int a, int b) {
        return ((long) Math.min(a, b) << Integer.SIZE | Math.max(a, b)) * 0x9E3779B97F4A7C15L;
    }

    int add(Vector3 point) {
        points.add(point);
        return points.size() - 1;
    }

    Vector3 point(int vertex) {
        return points.get(vertex);
    }

    Vector3 bulge(int a, int b) {
        return bulges.getOrDefault(key(a, b), Vector3.ZERO);
    }

    void bend(int a, int b, Vector3 bulge) {
        if (bulge.norm() > 0) {
            bulges.put(key(a, b), bulge);
        }
    }

    /** Whether an edge of a face leaves its plane. */
    boolean isCurved(int[] loop) {
        Vector3 area = Loop.area(loop, this::point);
        return IntStream.range(0, loop.length)
                .anyMatch(i -> Math.abs(bulge(loop[i], Loop.at(loop, i + 1)).dot(area))
                        > WallShape.STRAIGHT * Math.pow(area.norm(), 1.5));
    }

    /** Makes two edges the halves of one parabola. */
    void bendThrough(int a, int middle, int b) {
        Vector3 bulge = point(middle).minus(point(a).plus(point(b)).times(0.5)).times(0.25);
        if (bulge.norm() > 1e-6 * point(a).minus(point(b)).norm()) {
            bend(a, middle, bulge);
            bend(middle, b, bulge);
        }
    }

    /** Takes two edges for the halves of one. */
    void halveAt(int a, int middle, int b) {
        middles.put(key(a, b), middle);
        bend(a, b, bulge(a, middle).times(4));
    }

    Vector3 halfway(int a, int b) {
        return point(a).plus(point(b)).times(0.5).plus(bulge(a, b));
    }

    /** The vertex that halves an edge, or -1. */
    int findMiddle(int a, int b) {
        return middles.getOrDefault(key(a, b), -1);
    }

    /** The same, after halving the edge and its images. */
    int middle(int a, int b) {
        if (findMiddle(a, b) < 0) {
            int middle = add(halfway(a, b));
            middles.put(key(a, b), middle);
            bendThrough(a, middle, b);
            for (Map<Integer, Integer> image : images) {
                imageOf(image, a, b).ifPresent(ends -> image.put(middle, middle(ends[0], ends[1])));
            }
        }
        return findMiddle(a, b);
    }

    boolean hasImage(int a, int b) {
        return images.stream().anyMatch(image -> imageOf(image, a, b).isPresent());
    }

    private static Optional<int[]> imageOf(Map<Integer, Integer> image, int... vertices) {
        return Optional.of(Arrays.stream(vertices)
                        .map(vertex -> image.getOrDefault(vertex, -1))
                        .toArray())
                .filter(all -> Arrays.stream(all).allMatch(vertex -> vertex >= 0));
    }

    /** For a quadrilateral, that of its quadratic patch. */
    Vector3 placeOfCentre(int[] loop) {
        Vector3 centre = Loop.mean(loop, this::point);
        for (int i = 0; i < loop.length; i++) {
            centre = centre.plus(bulge(loop[i], Loop.at(loop, i + 1)).times(2.0 / loop.length));
        }
        return centre;
    }

    boolean isSplit(int[] loop) {
        return centres.containsKey(Loop.key(loop));
    }

    /** Splits a face and its images, and returns the vertex at its centre, unless it is a triangle. */
    int split(int... loop) {
        List<Integer> key = Loop.key(loop);
        Integer known = centres.get(key);
        if (known != null) {
            return known;
        }
        int centre = loop.length == 3 ? NO_CENTRE : add(placeOfCentre(loop));
        centres.put(key, centre);
        int[] between = between(loop);
        for (int i = 0; i < 3 && loop.length == 3; i++) {
            bend(
                    between[i],
                    Loop.at(between, i + 1),
                    bulge(loop[i], Loop.at(loop, i + 2)).times(0.25));
        }
        for (int i = 0; i < 2 && loop.length == 4; i++) {
            bendThrough(between[i], centre, between[i + 2]);
        }
        for (Origin origin : origins(loop)) {
            parts(origin.loop).forEach(part -> addOrigin(origin.face, part));
        }
        for (Map<Integer, Integer> image : images) {
            int other = imageOf(image, loop).map(this::split).orElse(NO_CENTRE);
            if (other != NO_CENTRE) {
                image.put(centre, other);
            }
        }
        return centre;
    }

    private int[] between(int[] loop) {
        return IntStream.range(0, loop.length)
                .map(i -> middle(loop[i], Loop.at(loop, i + 1)))
                .toArray();
    }

    /** Splits a face, and returns its parts in its direction. */
    List<int[]> parts(int[] loop) {
        int centre = split(loop);
        int[] between = between(loop);
        List<int[]> parts = new ArrayList<>();
        for (int i = 0; i < loop.length; i++) {
            parts.add(
                    centre == NO_CENTRE
                            ? new int[] {loop[i], between[i], Loop.at(between, i - 1)}
                            : new int[] {loop[i], between[i], centre, Loop.at(between, i - 1)});
        }
        if (centre == NO_CENTRE) {
            parts.add(between);
        }
        return parts;
    }

    void addOrigin(int face, int[] loop) {
        origins.computeIfAbsent(Loop.key(loop), none -> new ArrayList<>()).add(new Origin(face, loop));
    }

    List<Origin> origins(int[] loop) {
        return origins.getOrDefault(Loop.key(loop), List.of());
    }
}
