package org.vemstokes.internal.cut;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.mesh.Vector3;

/** A flat face of a cut cell, or a loop that is still to be closed. It runs counter-clockwise as seen from outside. */
record Facet(List<Corner> corners, int group) {
    /** Below this share of its width, a loop's distance from a plane is rounding. */
    static final double FLAT = 1e-10;

    Vector3 point(int index) {
        return corners.get(index % corners.size()).point();
    }

    /** The normal, times the area. */
    Vector3 area() {
        Vector3 sum = Vector3.ZERO;
        for (int i = 2; i < corners.size(); i++) {
            sum = sum.plus(point(i - 1).minus(point(0)).cross(point(i).minus(point(0))));
        }
        return sum.times(0.5);
    }

    double perimeter() {
        return IntStream.range(0, corners.size())
                .mapToDouble(i -> point(i + 1).minus(point(i)).norm())
                .sum();
    }

    /** That of its edges. */
    Vector3 centroid() {
        Vector3 sum = Vector3.ZERO;
        for (int i = 0; i < corners.size(); i++) {
            sum = sum.plus(point(i).minus(point(0))
                    .plus(point(i + 1).minus(point(0)))
                    .times(point(i + 1).minus(point(i)).norm() / 2));
        }
        return point(0).plus(sum.times(1 / perimeter()));
    }

    /** A point about which a fan does not fold over, if one is found: the centroid, or else one just inside a corner. */
    Vector3 middle() {
        Vector3 area = area();
        ToDoubleFunction<Vector3> clearance = middle -> IntStream.range(0, corners.size())
                .mapToDouble(i ->
                        point(i).minus(middle).cross(point(i + 1).minus(middle)).dot(area)
                                / point(i + 1).minus(point(i)).norm())
                .min()
                .orElseThrow();
        Vector3 centroid = centroid();
        return clearance.applyAsDouble(centroid) >= 0
                ? centroid
                : IntStream.range(0, 4 * corners.size())
                        .mapToObj(i -> inward(i / 4, area, Math.scalb(0.5, -2 * (i % 4))))
                        .max(Comparator.comparingDouble(clearance))
                        .orElseThrow();
    }

    /** From the corner after this one along its bisector, by a share of its edges' length. */
    private Vector3 inward(int before, Vector3 area, double share) {
        Vector3 one = point(before + 1).minus(point(before));
        Vector3 other = point(before + 2).minus(point(before + 1));
        Vector3 bisector = area.cross(one.times(1 / one.norm()).plus(other.times(1 / other.norm())));
        return point(before + 1)
                .plus(bisector.times(
                        share * Math.max(one.norm(), other.norm()) / Math.max(bisector.norm(), Double.MIN_NORMAL)));
    }

    boolean isFlat() {
        Vector3 area = area();
        double tolerance = FLAT * perimeter() * area.norm();
        return tolerance > 0
                && corners.stream()
                        .allMatch(corner ->
                                Math.abs(corner.point().minus(point(0)).dot(area)) <= tolerance);
    }

    List<Facet> fan(Vector3 apex) {
        Corner top = Corner.within(apex);
        return IntStream.range(0, corners.size())
                .mapToObj(i -> new Facet(List.of(corners.get(i), corners.get((i + 1) % corners.size()), top), group))
                .toList();
    }
}
