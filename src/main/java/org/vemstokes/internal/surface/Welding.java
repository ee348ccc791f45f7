package org.vemstokes.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.Keys;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;
import org.vemstokes.mesh.Vector3;

/** Joins loose triangles at their corners, drops those that count for nothing, and finds the edges that stay open. */
final class Welding {
    /** An open edge, with the third corner of a triangle that has it. */
    record Rim(int from, int to, int opposite) {}

    /** Open corners are one if they are within this share of their shortest open edge, and within the rounding. */
    private static final double NEAR = 0.1;

    final List<Vector3> points = new ArrayList<>();

    /** Three corners and a group each. */
    private List<int[]> triangles = new ArrayList<>();

    private List<Rim> rims;

    Welding(List<Triangle> loose, double rounding, Parallel parallel) {
        Map<PointKey, Integer> numbers = new HashMap<>();
        for (Triangle triangle : loose) {
            int[] corners = {0, 0, 0, triangle.group()};
            for (int i = 0; i < 3; i++) {
                Vector3 point = triangle.corners().get(i);
                corners[i] = numbers.computeIfAbsent(new PointKey(point.plus(Vector3.ZERO)), fresh -> {
                    points.add(point);
                    return points.size() - 1;
                });
            }
            triangles.add(corners);
        }
        dropIdle();
        rims = openEdges();
        if (joinNear(rounding, parallel)) {
            dropIdle();
            rims = openEdges();
        }
    }

    /** The low bits of coordinates from a file in single precision are all zero, and a record's own hash would mix them too little. */
    private record PointKey(Vector3 point) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof PointKey key && point.equals(key.point);
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                hash = (hash + Long.reverseBytes(Double.doubleToLongBits(point.get(axis)))) * 0x9E3779B97F4A7C15L;
            }
            return Long.hashCode(hash);
        }
    }

    List<Rim> rims() {
        return rims;
    }

    /** With the points as they now are. */
    List<Triangle> triangles() {
        return triangles.stream()
                .map(corners -> new Triangle(
                        points.get(corners[0]), points.get(corners[1]), points.get(corners[2]), corners[3]))
                .toList();
    }

    /** A triangle that is repeated counts once. Two that face each other, where shells touch, are no wall, unless that leaves more edges open. */
    private void dropIdle() {
        Map<List<Integer>, List<int[]>> same = new LinkedHashMap<>();
        for (int[] corners : triangles) {
            if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0]) {
                same.computeIfAbsent(
                                Arrays.stream(corners, 0, 3).sorted().boxed().toList(), fresh -> new ArrayList<>(1))
                        .add(corners);
            }
        }
        List<int[]> once = same.values().stream().map(copies -> copies.get(0)).toList();
        triangles = once;
        if (same.values().stream().anyMatch(copies -> copies.size() > 1)) {
            int open = openEdges().size();
            triangles = same.values().stream()
                    .filter(copies -> copies.size() % 2 == 1)
                    .map(copies -> copies.get(0))
                    .toList();
            triangles = openEdges().size() < open ? triangles : once;
        }
    }

    /** Those that an odd number of triangles have. */
    private List<Rim> openEdges() {
        Map<Long, Rim> open = new LinkedHashMap<>();
        for (int[] corners : triangles) {
            for (int i = 0; i < 3; i++) {
                int from = corners[i];
                int to = corners[(i + 1) % 3];
                long edge = Keys.ofPair(from, to);
                if (open.remove(edge) == null) {
                    open.put(edge, new Rim(from, to, corners[(i + 2) % 3]));
                }
            }
        }
        return List.copyOf(open.values());
    }

    private boolean joinNear(double rounding, Parallel parallel) {
        Map<Integer, Double> reach = new TreeMap<>();
        for (Rim rim : rims) {
            double near = Math.min(
                    rounding,
                    NEAR * points.get(rim.from).minus(points.get(rim.to)).norm());
            reach.merge(rim.from, near, Math::min);
            reach.merge(rim.to, near, Math::min);
        }
        List<Integer> open = List.copyOf(reach.keySet());
        double[] boxes = reach.entrySet().stream()
                .flatMapToDouble(entry -> Arrays.stream(Box.around(List.of(points.get(entry.getKey())))
                        .grown(entry.getValue() / 2)
                        .ends()))
                .toArray();
        BoxTree tree = new BoxTree(boxes, parallel);
        DisjointSets joined = new DisjointSets(points.size());
        for (int i = 0; i < open.size(); i++) {
            int point = open.get(i);
            tree.forEach(tree.box(i), other -> joined.join(point, open.get(other)));
        }
        triangles.forEach(corners -> Arrays.setAll(corners, i -> i < 3 ? joined.root(corners[i]) : corners[i]));
        return open.stream().anyMatch(point -> joined.root(point) != point);
    }
}
