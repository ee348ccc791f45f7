package org.vemstokes.internal.remesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.vemstokes.mesh.Vector3;

/**
 * A conforming mesh into whose tetrahedra vertices are inserted, each in the middle of an edge. The tetrahedra whose spheres hold the vertex make way
 * for cones from it (Bowyer, 1981; Watson, 1981), as far as it sees their faces. Faces of groups, and between cells that differ, stay.
 */
final class Cavities {
    /** The least height of a new tetrahedron, as a share of the old one's or of its base's width. */
    private static final double LOWEST = 0.2;

    private static final int NONE = -1;

    private final Skeleton skeleton;
    private final BiPredicate<Integer, Integer> alike;
    private final List<Refinement.Leaf> cells = new ArrayList<>();
    private final List<int[]> corners = new ArrayList<>();
    private final BitSet gone = new BitSet();
    private final Map<Integer, Set<Integer>> cellsAt = new HashMap<>();

    /** {@code alike} tells whether two cells of the first mesh may be mixed. */
    Cavities(Skeleton skeleton, List<Refinement.Leaf> leaves, BiPredicate<Integer, Integer> alike) {
        this.skeleton = skeleton;
        this.alike = alike;
        leaves.forEach(this::add);
    }

    private void add(Refinement.Leaf cell) {
        int[] own = Arrays.stream(cell.faces())
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
        Arrays.stream(own)
                .forEach(vertex ->
                        cellsAt.computeIfAbsent(vertex, none -> new TreeSet<>()).add(cells.size()));
        cells.add(cell);
        corners.add(own);
    }

    List<Refinement.Leaf> leaves() {
        return IntStream.range(0, cells.size())
                .filter(cell -> !gone.get(cell))
                .mapToObj(cells::get)
                .toList();
    }

    int[] corners(int cell) {
        return corners.get(cell);
    }

    /** The cells that have all these vertices. */
    List<Integer> at(int... vertices) {
        return cellsAt.getOrDefault(vertices[0], Set.of()).stream()
                .filter(cell -> Arrays.stream(vertices).allMatch(vertex -> Loop.has(corners(cell), vertex)))
                .toList();
    }

    /** Returns the new vertex. Nothing if the edge is gone, curved or periodic, or borders a face that cannot be halved. */
    OptionalInt insert(int a, int b) {
        List<Integer> ring = at(a, b);
        if (ring.isEmpty()
                || skeleton.hasImage(a, b)
                || skeleton.bulge(a, b).norm() > 0
                || !ring.stream().allMatch(cell -> allows(cell, a, b))) {
            return OptionalInt.empty();
        }
        int middle = skeleton.add(skeleton.halfway(a, b));
        Set<Integer> cavity = cavity(ring, skeleton.point(middle), a, b);
        List<Refinement.Leaf> cones = new ArrayList<>();
        for (int cell : cavity) {
            for (int[] face : cells.get(cell).faces()) {
                if (has(face, a, b)) {
                    for (Skeleton.Origin origin : skeleton.origins(face)) {
                        skeleton.addOrigin(origin.face(), moved(origin.loop(), a, middle));
                        skeleton.addOrigin(origin.face(), moved(origin.loop(), b, middle));
                    }
                } else if (!cavity.contains(beyond(cell, face))) {
                    cones.add(new Refinement.Leaf(cells.get(cell).root(), CellSplitting.cone(face, middle)));
                }
            }
        }
        for (int cell : cavity) {
            gone.set(cell);
            Arrays.stream(corners(cell))
                    .forEach(vertex ->
                            Objects.requireNonNull(cellsAt.get(vertex)).remove(cell));
        }
        cones.forEach(this::add);
        return OptionalInt.of(middle);
    }

    private static boolean has(int[] face, int a, int b) {
        return Loop.has(face, a) && Loop.has(face, b);
    }

    private static int[] moved(int[] loop, int from, int to) {
        return Arrays.stream(loop).map(vertex -> vertex == from ? to : vertex).toArray();
    }

    /** The faces at the edge must be open, or flat and on the boundary. */
    private boolean allows(int cell, int a, int b) {
        return corners(cell).length == 4
                && Arrays.stream(cells.get(cell).faces())
                        .filter(face -> has(face, a, b))
                        .allMatch(face ->
                                beyond(cell, face) != NONE || (at(face).size() == 1 && !skeleton.isCurved(face)));
    }

    /** The tetrahedron across a face, unless that face must stay. */
    private int beyond(int cell, int[] face) {
        return at(face).stream()
                .filter(other -> other != cell
                        && corners(other).length == 4
                        && skeleton.origins(face).isEmpty()
                        && alike.test(cells.get(cell).root(), cells.get(other).root()))
                .findFirst()
                .orElse(NONE);
    }

    private Set<Integer> cavity(List<Integer> ring, Vector3 point, int a, int b) {
        Set<Integer> cavity = new TreeSet<>(ring);
        for (Deque<Integer> open = new ArrayDeque<>(ring); !open.isEmpty(); ) {
            int cell = open.remove();
            for (int[] face : cells.get(cell).faces()) {
                int other = beyond(cell, face);
                if (other != NONE && isInSphere(other, point) && cavity.add(other)) {
                    open.add(other);
                }
            }
        }
        for (boolean shrinks = true; shrinks; ) {
            shrinks = cavity.removeAll(cavity.stream()
                    .filter(cell -> !has(corners(cell), a, b)
                            && Arrays.stream(cells.get(cell).faces())
                                    .anyMatch(
                                            face -> !cavity.contains(beyond(cell, face)) && !isSeen(cell, face, point)))
                    .toList());
        }
        return cavity;
    }

    private boolean isInSphere(int cell, Vector3 point) {
        Vector3[] offsets = Arrays.stream(corners(cell))
                .mapToObj(vertex -> skeleton.point(vertex).minus(point))
                .toArray(Vector3[]::new);
        // The point's power is minus the mean of the squared offsets, weighted by its barycentric coordinates.
        double volume = 0;
        double squares = 0;
        for (int i = 0; i < 4; i++) {
            double weight =
                    (i % 2 == 0 ? 1 : -1) * offsets[(i + 1) % 4].dot(offsets[(i + 2) % 4].cross(offsets[(i + 3) % 4]));
            volume += weight;
            squares += weight * offsets[i].dot(offsets[i]);
        }
        return squares / volume > 0;
    }

    private boolean isSeen(int cell, int[] face, Vector3 point) {
        Vector3 area = Loop.area(face, skeleton::point);
        Vector3 base = skeleton.point(face[0]);
        double old = 4 * Loop.mean(corners(cell), skeleton::point).minus(base).dot(area) / area.norm();
        return Math.signum(old) * point.minus(base).dot(area) / area.norm()
                > LOWEST * Math.min(Math.abs(old), Math.sqrt(area.norm()));
    }
}
