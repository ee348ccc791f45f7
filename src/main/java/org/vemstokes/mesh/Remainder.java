package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What is left of a face when pieces of it are taken away, as simple polygons. Its rim is the edges that do not cancel. */
final class Remainder {
    /** A directed edge between two corners, with the remainder on its left. */
    private record Side(int tail, int head) {
        Side reversed() {
            return new Side(head, tail);
        }
    }

    private final int[] vertices;
    private final Outline plane;
    private final List<Side> rim;
    private final List<Side> sides;

    private Remainder(Facet facet, Set<Side> edges, double[] xyz) {
        vertices = edges.stream().mapToInt(Side::tail).sorted().distinct().toArray();
        plane = facet.project(Arrays.stream(vertices)
                .mapToObj(vertex -> Points.at(xyz, vertex))
                .toArray(Vector3[]::new));
        rim = edges.stream()
                .map(edge ->
                        new Side(Arrays.binarySearch(vertices, edge.tail), Arrays.binarySearch(vertices, edge.head)))
                .toList();
        sides = new ArrayList<>(rim);
    }

    /** The loops that remain, or nothing if the pieces do not fit into the face. All loops run the face's way. */
    static Optional<List<int[]>> of(Facet facet, int[] loop, List<int[]> pieces, double[] xyz) {
        Set<Side> edges = new LinkedHashSet<>();
        boolean fits = add(loop, edges);
        for (int[] piece : pieces) {
            fits &= add(Loops.reversed(piece), edges);
        }
        if (edges.isEmpty()) {
            return fits ? Optional.of(List.of()) : Optional.empty();
        }
        return fits && facet.warp <= facet.tolerance ? new Remainder(facet, edges, xyz).polygons() : Optional.empty();
    }

    private static boolean add(int[] loop, Set<Side> edges) {
        boolean fits = true;
        for (int i = 0; i < loop.length; i++) {
            Side edge = new Side(loop[i], Loops.next(loop, i));
            fits &= edges.remove(edge.reversed()) || edges.add(edge);
        }
        return fits;
    }

    /** A face cannot have a hole, so the shortest diagonals are drawn until none has. */
    private Optional<List<int[]>> polygons() {
        Optional<List<int[]>> loops = trace();
        if (loops.isPresent()) {
            return loops;
        }
        List<Side> diagonals = IntStream.range(0, vertices.length)
                .boxed()
                .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new Side(a, b)))
                .sorted(Comparator.comparingDouble(side -> plane.squaredLength(side.tail, side.head)))
                .toList();
        for (int i = 0; i < diagonals.size() && loops.isEmpty(); i++) {
            if (isFree(diagonals.get(i))) {
                sides.add(diagonals.get(i));
                sides.add(diagonals.get(i).reversed());
                loops = trace();
            }
        }
        return loops;
    }

    /** Whether a line leaves its tail into the remainder, and meets no corner or side on its way. */
    private boolean isFree(Side line) {
        for (Side side : sides) {
            if (side.equals(line)
                    || side.equals(line.reversed())
                    || plane.liesBetween(line.tail, line.head, side.tail)
                    || plane.cross(line.tail, line.head, side.tail, side.head)) {
                return false;
            }
        }
        return rim.stream()
                .filter(side -> side.head == line.tail)
                .anyMatch(side -> turn(side, line) < turn(side, following(side, rim)));
    }

    /** The loops around the areas between the sides, if all are simple and none is a hole. */
    private Optional<List<int[]>> trace() {
        List<int[]> loops = new ArrayList<>();
        Set<Side> left = new LinkedHashSet<>(sides);
        while (!left.isEmpty()) {
            IntStream.Builder passed = IntStream.builder();
            Side first = left.iterator().next();
            Side side = first;
            while (left.remove(side)) {
                passed.add(side.tail);
                side = following(side, sides);
            }
            int[] loop = passed.build().toArray();
            if (!side.equals(first)
                    || !Loops.isSimple(loop)
                    || !(plane.through(loop).area() > 0)) {
                return Optional.empty();
            }
            loops.add(Arrays.stream(loop).map(corner -> vertices[corner]).toArray());
        }
        return Optional.of(loops);
    }

    /** The sharpest turn to the left. As many sides leave each corner as reach it. */
    private Side following(Side side, List<Side> among) {
        return among.stream()
                .filter(next -> next.tail == side.head)
                .min(Comparator.comparingDouble(next -> turn(side, next)))
                .orElseThrow();
    }

    private double turn(Side side, Side next) {
        return plane.innerAngle(side.tail, side.head, next.head);
    }
}
