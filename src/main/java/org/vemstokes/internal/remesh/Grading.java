package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Meshes anew the tetrahedra around a body that they reach far beyond, since splitting such needles only gives more needles. The size that a vertex
 * asks for is that of the body's edges, and grows with the distance.
 */
final class Grading {
    /** A tetrahedron may be this many times as long as the least size at its corners. */
    private static final double LONGEST = 2;

    private static final double GROWTH = 0.4;

    private record Edge(int from, int to, double length) {}

    private final Skeleton skeleton;
    private final Cavities mesh;
    private final Map<Integer, Double> sizes = new TreeMap<>();
    private final PriorityQueue<Edge> tooLong = new PriorityQueue<>(Comparator.comparingDouble(Edge::length)
            .reversed()
            .thenComparingInt(Edge::from)
            .thenComparingInt(Edge::to));

    private Grading(Skeleton skeleton, Cavities mesh) {
        this.skeleton = skeleton;
        this.mesh = mesh;
    }

    /** Inserts vertices until no tetrahedron is too long, the longest edge first. The body is given by its faces. */
    static void around(List<int[]> body, Skeleton skeleton, Cavities mesh) {
        Grading grading = new Grading(skeleton, mesh);
        for (int[] face : body) {
            for (int i = 0; i < face.length; i++) {
                grading.sizes.merge(face[i], grading.distance(face[i], Loop.at(face, i + 1)), Math::max);
            }
        }
        grading.sizes.keySet().forEach(grading::judge);
        while (!grading.tooLong.isEmpty()) {
            Edge edge = grading.tooLong.remove();
            mesh.insert(edge.from, edge.to).ifPresent(grading::measure);
        }
    }

    private double distance(int a, int b) {
        return skeleton.point(a).minus(skeleton.point(b)).norm();
    }

    private double size(int vertex) {
        return sizes.getOrDefault(vertex, Double.POSITIVE_INFINITY);
    }

    private void measure(int vertex) {
        sizes.put(
                vertex,
                mesh.at(vertex).stream()
                        .flatMapToInt(cell -> Arrays.stream(mesh.corners(cell)))
                        .mapToDouble(other -> size(other) + GROWTH * distance(vertex, other))
                        .min()
                        .orElseThrow());
        judge(vertex);
    }

    /** Lists the longest edge of each tetrahedron at a vertex that is too long. */
    private void judge(int vertex) {
        for (int cell : mesh.at(vertex)) {
            int[] corners = mesh.corners(cell);
            double limit = LONGEST
                    * Arrays.stream(corners).mapToDouble(this::size).min().orElseThrow();
            IntStream.range(0, corners.length == 4 ? 16 : 0)
                    .mapToObj(pair -> new Edge(
                            corners[pair / 4], corners[pair % 4], distance(corners[pair / 4], corners[pair % 4])))
                    .max(Comparator.comparingDouble(Edge::length))
                    .filter(edge -> edge.length > limit)
                    .ifPresent(tooLong::add);
        }
    }
}
