package org.vemstokes.internal.cut;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** Whole-number coordinates for a grid of boxes, fine enough for the corners, middles and centres of their halves, many times over. */
final class Lattice {
    /** The steps along a side of the largest cubes. */
    static final int UNIT = 1 << 14;

    static final int MOST_CUBES = 1 << 16;

    /** A cube of this size is not halved. */
    static final int SMALLEST = 4;

    /** Inner planes are moved by these shares of a cube, so that no wall that a person has drawn passes through a node. */
    private static final double[] SHIFTS = {0.0131415926, 0.0171828183, 0.0114142136};

    private final double[][] planes;

    /** By axis, the planes between the largest cubes, and the two at the ends. */
    Lattice(double[][] planes) {
        this.planes = planes;
    }

    /** The fewest equal cubes, about, that fill a box and are no larger than a size. */
    static Lattice filling(Box box, double size) {
        double[][] planes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int count = (int) count(box, axis, size);
            planes[axis] = new double[count + 1];
            for (int i = 0; i < count; i++) {
                planes[axis][i] = box.lower().get(axis) + (i == 0 ? 0 : i + SHIFTS[axis]) * (box.side(axis) / count);
            }
            planes[axis][count] = box.upper().get(axis);
        }
        return new Lattice(planes);
    }

    /** A size that is given with four digits still divides its box. */
    static double count(Box box, int axis, double size) {
        return Math.ceil(box.side(axis) / size * (1 - 1e-3));
    }

    /** The last coordinate along an axis. */
    int end(int axis) {
        return (planes[axis].length - 1) * UNIT;
    }

    boolean holds(Cube cube) {
        return IntStream.range(0, 3)
                .allMatch(axis -> cube.corner().get(axis) >= 0 && cube.corner().get(axis) < end(axis));
    }

    Vector3 point(Node node) {
        return Vector3.of(coordinate(0, node.x()), coordinate(1, node.y()), coordinate(2, node.z()));
    }

    private double coordinate(int axis, int steps) {
        double[] own = planes[axis];
        int cube = Math.min(steps / UNIT, own.length - 1);
        return cube == own.length - 1 ? own[cube] : own[cube] + (own[cube + 1] - own[cube]) * (steps % UNIT) / UNIT;
    }

    /** The node at or below a point, within the box. */
    Node node(Vector3 point) {
        int[] steps = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] own = planes[axis];
            int found = Arrays.binarySearch(own, point.get(axis));
            int cube = Math.max(0, Math.min(own.length - 2, found < 0 ? ~found - 1 : found));
            double share = (point.get(axis) - own[cube]) / (own[cube + 1] - own[cube]);
            steps[axis] = cube * UNIT + (int) Math.max(0, Math.min(UNIT - 1, share * UNIT));
        }
        return new Node(steps[0], steps[1], steps[2]);
    }

    /** As much of a cube as the lattice has. */
    Box box(Cube cube) {
        return new Box(point(cube.corner()), point(cube.corner(7)));
    }

    /** Visits the largest cubes, near ones one after another, except within larger ones that are passed over. */
    void forCubes(Predicate<Cube> passed, Consumer<Cube> visitor) {
        forCubes(whole(), passed, visitor);
    }

    private void forCubes(Cube cube, Predicate<Cube> passed, Consumer<Cube> visitor) {
        if (holds(cube) && !passed.test(cube)) {
            if (cube.size() == UNIT) {
                visitor.accept(cube);
            } else {
                IntStream.range(0, 8).forEach(child -> forCubes(cube.child(child), passed, visitor));
            }
        }
    }

    /** The least cube that holds all. */
    Cube whole() {
        return new Cube(
                new Node(0, 0, 0),
                Math.max(UNIT, Integer.highestOneBit(Math.max(end(0), Math.max(end(1), end(2))) - 1) << 1));
    }
}
