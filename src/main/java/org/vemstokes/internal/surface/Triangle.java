package org.vemstokes.internal.surface;

import java.util.List;
import java.util.Optional;
import org.vemstokes.mesh.Vector3;

/** A triangle of a surface, in a boundary group. Its corners may run either way. */
public record Triangle(Vector3 a, Vector3 b, Vector3 c, int group) {
    /** The normal, times twice the area. */
    public Vector3 cross() {
        return b.minus(a).cross(c.minus(a));
    }

    public Vector3 centroid() {
        return a.plus(b).plus(c).times(1.0 / 3);
    }

    public List<Vector3> corners() {
        return List.of(a, b, c);
    }

    double longestEdge() {
        return Math.max(
                a.minus(b).norm(), Math.max(b.minus(c).norm(), c.minus(a).norm()));
    }

    /** Where a line passes through, as a multiple of its step, or NaN. Two triangles judge their common edge alike, so no line slips between them. */
    public double hit(Vector3 from, Vector3 step) {
        Vector3 p = a.minus(from);
        Vector3 q = b.minus(from);
        Vector3 r = c.minus(from);
        boolean side = isLeft(p, q, step);
        if (side != isLeft(q, r, step) || side != isLeft(r, p, step)) {
            return Double.NaN;
        }
        Vector3 normal = cross();
        return normal.dot(p) / normal.dot(step);
    }

    private static boolean isLeft(Vector3 p, Vector3 q, Vector3 step) {
        double volume = step.dot(p.cross(q));
        return volume != 0
                ? volume > 0
                : p.x() != q.x() ? p.x() < q.x() : p.y() != q.y() ? p.y() < q.y() : p.z() < q.z();
    }

    /** Whether an edge of this passes through another triangle, with both ends further from its plane than a tolerance. The point is where. */
    Optional<Vector3> piercing(Triangle other, double tolerance) {
        Vector3 normal = other.cross();
        double least = tolerance * normal.norm();
        List<Vector3> ends = corners();
        for (int i = 0; i < 3 && normal.norm() > tolerance * other.longestEdge(); i++) {
            Vector3 from = ends.get(i);
            Vector3 to = ends.get((i + 1) % 3);
            double before = normal.dot(from.minus(other.a));
            double after = normal.dot(to.minus(other.a));
            if (Math.min(before, after) < -least && Math.max(before, after) > least) {
                Vector3 point = from.plus(to.minus(from).times(before / (before - after)));
                if (other.covers(point, normal)) {
                    return Optional.of(point);
                }
            }
        }
        return Optional.empty();
    }

    private boolean covers(Vector3 point, Vector3 normal) {
        double rounding = -1e-10 * normal.dot(normal);
        return b.minus(a).cross(point.minus(a)).dot(normal) >= rounding
                && c.minus(b).cross(point.minus(b)).dot(normal) >= rounding
                && a.minus(c).cross(point.minus(c)).dot(normal) >= rounding;
    }
}
