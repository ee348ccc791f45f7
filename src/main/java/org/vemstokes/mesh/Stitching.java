package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;

/** Gives faces that lie on each other common vertices and edges: merges repeated points, and puts hanging nodes into edges. */
final class Stitching {
    private final double[] xyz;
    /** The vertices of the faces, which the tolerances and the tree count from 0. */
    private final int[] vertices;

    private final double[] tolerance;
    private final BoxTree tree;
    /** For each point the lowest that coincides with it. */
    private final int[] merged;
    /** The vertices within each edge that has some, from its lower end to its higher. */
    private final Map<Long, int[]> hanging = new HashMap<>();

    private final BitSet ends = new BitSet();

    Stitching(Points points, List<Facet> facets, Parallel parallel) {
        xyz = points.xyz();
        vertices = facets.stream()
                .flatMapToInt(facet -> Arrays.stream(facet.loop))
                .sorted()
                .distinct()
                .toArray();
        tolerance = new double[vertices.length];
        Arrays.fill(tolerance, Double.POSITIVE_INFINITY);
        for (Facet facet : facets) {
            for (int vertex : facet.loop) {
                int i = Arrays.binarySearch(vertices, vertex);
                tolerance[i] = Math.min(tolerance[i], facet.tolerance);
            }
        }
        double[] boxes = new double[6 * vertices.length];
        Arrays.setAll(boxes, i -> xyz[3 * vertices[i / 6] + i % 3] + (i % 6 < 3 ? -1 : 1) * tolerance[i / 6]);
        tree = new BoxTree(boxes, parallel);
        merged = merge(points.count());
        for (Facet facet : facets) {
            int[] loop = merged(facet.loop);
            for (int i = 0; i < loop.length; i++) {
                findHanging(Math.min(loop[i], Loops.next(loop, i)), Math.max(loop[i], Loops.next(loop, i)));
            }
        }
    }

    int mergedCount() {
        return (int) Arrays.stream(vertices)
                .filter(vertex -> merged[vertex] != vertex)
                .count();
    }

    int[] merged(int[] loop) {
        return Arrays.stream(loop).map(vertex -> merged[vertex]).toArray();
    }

    /** Leads the edge between two merged vertices through these points, from its lower end to its higher. */
    void divide(int a, int b, int... within) {
        hanging.put(Edges.key(a, b), within);
        ends.set(a);
        ends.set(b);
    }

    /** A loop on the merged vertices, with those that hang on its edges. New points are left as they are. */
    int[] stitched(int[] loop) {
        IntList result = new IntList();
        for (int i = 0; i < loop.length; i++) {
            int a = survivor(loop[i]);
            int b = survivor(Loops.next(loop, i));
            result.add(a);
            int[] within = ends.get(a) && ends.get(b) ? hanging.get(Edges.key(a, b)) : null;
            if (within != null) {
                result.addAll(a < b ? within : Loops.reversed(within));
            }
        }
        return result.toArray();
    }

    private int survivor(int vertex) {
        return vertex < merged.length ? merged[vertex] : vertex;
    }

    private int[] merge(int pointCount) {
        DisjointSets same = new DisjointSets(pointCount);
        for (int i = 0; i < vertices.length; i++) {
            int vertex = vertices[i];
            double own = tolerance[i];
            tree.forEach(box(vertex, vertex), j -> {
                if (point(vertex).minus(point(vertices[j])).norm() <= Math.min(own, tolerance[j])) {
                    int a = same.root(vertex);
                    int b = same.root(vertices[j]);
                    same.join(Math.min(a, b), Math.max(a, b));
                }
            });
        }
        int[] lowest = new int[pointCount];
        Arrays.setAll(lowest, same::root);
        return lowest;
    }

    private void findHanging(int a, int b) {
        Vector3 start = point(a);
        Vector3 edge = point(b).minus(start);
        List<Integer> within = new ArrayList<>();
        tree.forEach(box(a, b), i -> {
            int vertex = vertices[i];
            if (merged[vertex] == vertex && vertex != a && vertex != b) {
                Vector3 ray = point(vertex).minus(start);
                double along = ray.dot(edge) / edge.dot(edge);
                if (along > 0 && along < 1 && ray.minus(edge.times(along)).norm() <= tolerance[i]) {
                    within.add(vertex);
                }
            }
        });
        if (!within.isEmpty()) {
            within.sort(Comparator.comparingDouble(
                    vertex -> point(vertex).minus(start).dot(edge)));
            divide(a, b, within.stream().mapToInt(vertex -> vertex).toArray());
        }
    }

    private double[] box(int a, int b) {
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = Math.min(xyz[3 * a + axis], xyz[3 * b + axis]);
            box[3 + axis] = Math.max(xyz[3 * a + axis], xyz[3 * b + axis]);
        }
        return box;
    }

    private Vector3 point(int vertex) {
        return Points.at(xyz, vertex);
    }
}
