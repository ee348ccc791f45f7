package org.vemstokes.internal.cut;

import java.util.List;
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
