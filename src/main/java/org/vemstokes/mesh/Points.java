package org.vemstokes.mesh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;

/** A growing list of points. */
final class Points {
    private double[] xyz;
    private int count;

    Points() {
        xyz = new double[0];
    }

    /** Starts with the points of another list, which is not disturbed by what is added here. */
    Points(Points other) {
        xyz = Arrays.copyOf(other.xyz, 3 * other.count);
        count = other.count;
    }

    int add(double x, double y, double z) {
        if (xyz.length - 3 * count < 3) {
            xyz = Arrays.copyOf(xyz, IntList.grown(xyz.length));
        }
        xyz[3 * count] = x;
        xyz[3 * count + 1] = y;
        xyz[3 * count + 2] = z;
        return count++;
    }

    int count() {
        return count;
    }

    /** The storage itself, which may be longer than the list. */
    double[] xyz() {
        return xyz;
    }

    /** Names a face and its place for a message. */
    String describeFace(int[] vertices) {
        String list = Arrays.toString(Arrays.copyOf(vertices, Math.min(vertices.length, 12)));
        return "with vertices " + (vertices.length > 12 ? list.replace("]", ", ...]") : list) + " near "
                + format(at(xyz, vertices[0]));
    }

    static Vector3 at(double[] xyz, int point) {
        return new Vector3(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
    }

    /** A point as messages show it. */
    static String format(Vector3 point) {
        return "(" + format(point.x()) + ", " + format(point.y()) + ", " + format(point.z()) + ")";
    }

    private static String format(double value) {
        return Double.toString(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value).round(new MathContext(9)).doubleValue()
                        : value);
    }
}
