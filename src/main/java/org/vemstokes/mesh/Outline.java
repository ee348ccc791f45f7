package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A polygon in the plane, counter-clockwise unless its area is negative.
 *
 * @param uv the coordinates u0, v0, u1, and so on
 * @param tolerance the distance within which a point lies on a line
 */
record Outline(double[] uv, double tolerance) {
    /** A property of the line between two corners. */
    @FunctionalInterface
    interface Diagonals {
        boolean contains(int a, int b);
    }

    boolean crossesItself() {
        int size = uv.length / 2;
        for (int a = 0; a < size; a++) {
            for (int c = a + 2; c < size; c++) {
                if (cross(a, a + 1, c, (c + 1) % size)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the line from a to b crosses that from c to d, away from their ends. */
    boolean cross(int a, int b, int c, int d) {
        return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    }

    /** Whether p lies on the line from a to b, and is neither. */
    boolean liesBetween(int a, int b, int p) {
        return p != a
                && p != b
                && side(a, b, p) == 0
                && Math.max(squaredLength(a, p), squaredLength(b, p)) < squaredLength(a, b);
    }

    /** The angle to the left of the path through a, b and c: above 0, and 2 pi if it turns back. */
    double innerAngle(int a, int b, int c) {
        double dot = (squaredLength(a, b) + squaredLength(b, c) - squaredLength(a, c)) / 2;
        double angle = a == c ? 0 : Math.atan2(twoAreas(a, b, c), dot);
        return angle > 0 ? angle : angle + 2 * Math.PI;
    }

    /** The polygon through some of the corners. */
    Outline through(int[] corners) {
        double[] chosen = new double[2 * corners.length];
        Arrays.setAll(chosen, i -> uv[2 * corners[i / 2] + i % 2]);
        return new Outline(chosen, tolerance);
    }

    double area() {
        double sum = 0;
        for (int corner = 2; corner < uv.length / 2; corner++) {
            sum += twoAreas(0, corner - 1, corner);
        }
        return sum / 2;
    }

    /** The signed area of another polygon within this one. The triangles of a fan count by sign, so neither need be convex. */
    double overlap(Outline other) {
        double sum = 0;
        for (int corner = 2; corner < uv.length / 2; corner++) {
            double sign = Math.signum(twoAreas(0, corner - 1, corner));
            int b = sign > 0 ? corner - 1 : corner;
            int c = sign > 0 ? corner : corner - 1;
            sum += sign * leftOf(c, 0, leftOf(b, c, leftOf(0, b, other))).area();
        }
        return sum;
    }

    /** Clips another polygon at the line from a to b, as Sutherland and Hodgman do. */
    private Outline leftOf(int a, int b, Outline other) {
        double[] given = other.uv;
        double[] kept = new double[2 * given.length];
        int length = 0;
        for (int p = given.length - 2, q = 0; q < given.length; p = q, q += 2) {
            double from = twoAreas(a, b, given[p], given[p + 1]);
            double to = twoAreas(a, b, given[q], given[q + 1]);
            if ((from > 0) != (to > 0)) {
                kept[length++] = given[p] + from / (from - to) * (given[q] - given[p]);
                kept[length++] = given[p + 1] + from / (from - to) * (given[q + 1] - given[p + 1]);
            }
            if (to > 0) {
                kept[length++] = given[q];
                kept[length++] = given[q + 1];
            }
        }
        return new Outline(Arrays.copyOf(kept, length), tolerance);
    }

    /**
     * Cuts the polygon into triangles, three corners each, by clipping its best-shaped ear again and again. No triangle
     * is degenerate, and diagonals that are {@code taken} are a last resort.
     */
    Optional<int[]> clipEars(Diagonals taken) {
        int[] ring = IntStream.range(0, uv.length / 2).toArray();
        int[] triangles = new int[3 * (ring.length - 2)];
        for (int size = ring.length, at = 0; size >= 3; size--) {
            int best = -1;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < size; i++) {
                int a = ring[(i + size - 1) % size];
                int c = ring[(i + 1) % size];
                double score = quality(a, ring[i], c);
                if (size == 4) {
                    score = Math.min(score, quality(c, ring[(i + 2) % size], a));
                }
                score -= size > 3 && taken.contains(a, c) ? 1 : 0;
                if (score > bestScore + 1e-6 && isEar(a, ring[i], c, ring, size)) {
                    best = i;
                    bestScore = score;
                }
            }
            if (best < 0) {
                return Optional.empty();
            }
            triangles[at++] = ring[(best + size - 1) % size];
            triangles[at++] = ring[best];
            triangles[at++] = ring[(best + 1) % size];
            System.arraycopy(ring, best + 1, ring, best, size - best - 1);
        }
        return Optional.of(triangles);
    }

    /** A corner on the diagonal blocks the ear too, or it would end up in a triangle of no area. */
    private boolean isEar(int a, int b, int c, int[] ring, int size) {
        if (side(c, a, b) <= 0) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            int p = ring[i];
            if (p != a && p != b && p != c && side(a, b, p) >= 0 && side(b, c, p) >= 0 && side(c, a, p) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** Below 1 in size, and largest for an equilateral triangle. */
    private double quality(int a, int b, int c) {
        return twoAreas(a, b, c) / (squaredLength(a, b) + squaredLength(b, c) + squaredLength(c, a));
    }

    /** 1 if p is to the left of the line from a to b, -1 to the right, 0 on it. */
    private int side(int a, int b, int p) {
        double twoAreas = twoAreas(a, b, p);
        double longest = Math.max(squaredLength(a, b), Math.max(squaredLength(a, p), squaredLength(b, p)));
        return Math.abs(twoAreas) <= tolerance * Math.sqrt(longest) ? 0 : twoAreas > 0 ? 1 : -1;
    }

    private double twoAreas(int a, int b, int c) {
        return twoAreas(a, b, uv[2 * c], uv[2 * c + 1]);
    }

    private double twoAreas(int a, int b, double u, double v) {
        return (uv[2 * b] - uv[2 * a]) * (v - uv[2 * a + 1]) - (uv[2 * b + 1] - uv[2 * a + 1]) * (u - uv[2 * a]);
    }

    double squaredLength(int a, int b) {
        double u = uv[2 * b] - uv[2 * a];
        double v = uv[2 * b + 1] - uv[2 * a + 1];
        return u * u + v * v;
    }
}
