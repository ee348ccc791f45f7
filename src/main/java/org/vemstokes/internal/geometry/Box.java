package org.vemstokes.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A box along the axes. */
public record Box(Vector3 lower, Vector3 upper) {
    public static Box around(Collection<Vector3> points) {
        double[] ends = new double[6];
        Arrays.setAll(ends, i -> i < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (Vector3 point : points) {
            for (int axis = 0; axis < 3; axis++) {
                ends[axis] = Math.min(ends[axis], point.get(axis));
                ends[axis + 3] = Math.max(ends[axis + 3], point.get(axis));
            }
        }
        return new Box(Vector3.of(ends[0], ends[1], ends[2]), Vector3.of(ends[3], ends[4], ends[5]));
    }

    public static Box around(PolyMesh mesh, int cell) {
        return around(IntStream.range(0, mesh.cellSize(cell))
                .map(i -> mesh.cellFace(cell, i))
                .flatMap(face -> IntStream.range(0, mesh.faceSize(face)).map(i -> mesh.faceVertex(face, i)))
                .mapToObj(mesh::vertex)
                .toList());
    }

    /** The unit vector along an axis. */
    public static Vector3 unit(int axis) {
        return Vector3.of(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    /** A point with one coordinate replaced. */
    public static Vector3 moved(Vector3 point, int axis, double value) {
        return Vector3.of(axis == 0 ? value : point.x(), axis == 1 ? value : point.y(), axis == 2 ? value : point.z());
    }

    /** This box, if a user may give it. */
    public Box checked() {
        Arguments.check(
                Double.isFinite(volume()) && shortestSide() > 0,
                "a box must be finite and run upwards along each axis, and that from " + lower + " to " + upper
                        + " does not");
        return this;
    }

    /** As a {@link BoxTree} takes it. */
    public double[] ends() {
        return new double[] {lower.x(), lower.y(), lower.z(), upper.x(), upper.y(), upper.z()};
    }

    public double side(int axis) {
        return upper.get(axis) - lower.get(axis);
    }

    public int longestAxis() {
        int axis = side(0) >= side(1) ? 0 : 1;
        return side(axis) >= side(2) ? axis : 2;
    }

    public double longestSide() {
        return side(longestAxis());
    }

    public double shortestSide() {
        return Math.min(side(0), Math.min(side(1), side(2)));
    }

    public double volume() {
        return side(0) * side(1) * side(2);
    }

    /** The largest size of a coordinate, which rounding goes by. */
    public double magnitude() {
        return Arrays.stream(ends()).map(Math::abs).max().orElseThrow();
    }

    /** The point at these shares of the sides. */
    public Vector3 at(double x, double y, double z) {
        return lower.plus(Vector3.of(x * side(0), y * side(1), z * side(2)));
    }

    public Box grown(double margin) {
        Vector3 step = Vector3.of(margin, margin, margin);
        return new Box(lower.minus(step), upper.plus(step));
    }

    public Vector3 nearest(Vector3 point) {
        return Vector3.of(
                Math.max(lower.x(), Math.min(upper.x(), point.x())),
                Math.max(lower.y(), Math.min(upper.y(), point.y())),
                Math.max(lower.z(), Math.min(upper.z(), point.z())));
    }

    public boolean contains(Vector3 point) {
        return nearest(point).minus(point).norm() == 0;
    }

    /** The multiple of a step at which a line from a point in the box leaves it. */
    public double exit(Vector3 from, Vector3 step) {
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            if (step.get(axis) != 0) {
                least = Math.min(
                        least, ((step.get(axis) > 0 ? upper : lower).get(axis) - from.get(axis)) / step.get(axis));
            }
        }
        return Math.max(0, least);
    }

    /** The part of a convex polygon that lies in the box. */
    public List<Vector3> clip(List<Vector3> polygon) {
        List<Vector3> kept = polygon;
        for (int axis = 0; axis < 3; axis++) {
            kept = beyond(beyond(kept, axis, lower.get(axis), 1), axis, upper.get(axis), -1);
        }
        return kept;
    }

    private static List<Vector3> beyond(List<Vector3> polygon, int axis, double plane, int sense) {
        List<Vector3> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Vector3 from = polygon.get(i);
            Vector3 to = polygon.get((i + 1) % polygon.size());
            double before = sense * (from.get(axis) - plane);
            double after = sense * (to.get(axis) - plane);
            if (before >= 0) {
                kept.add(from);
            }
            if ((before < 0) != (after < 0)) {
                kept.add(from.plus(to.minus(from).times(before / (before - after))));
            }
        }
        return kept;
    }

    /** A place in a message. */
    public static String text(Vector3 point) {
        return "(" + (float) point.x() + ", " + (float) point.y() + ", " + (float) point.z() + ")";
    }
}
