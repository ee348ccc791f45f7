package org.vemstokes.internal.surface;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A surface that has an inside: the points from which a ray crosses it an odd number of times.
 *
 * @param groups the names of the triangles' groups, with those of the caps last
 */
public record ClosedSurface(
        List<Triangle> triangles, List<String> groups, Box bounds, TriangleTree tree, List<String> notices) {
    /** What six digits leave of a coordinate. */
    private static final double ROUNDING = 1e-5;

    /** Welds, caps and checks the triangles of a file. */
    public static ClosedSurface of(List<Triangle> loose, List<String> names, Parallel parallel) {
        Box bounds = Box.around(
                loose.stream().flatMap(triangle -> triangle.corners().stream()).toList());
        double rounding = Math.min(ROUNDING * bounds.magnitude(), 1e-3 * bounds.longestSide());
        Welding welded = new Welding(loose, rounding, parallel);
        List<Opening> openings = new ArrayList<>(Opening.of(welded, rounding));
        openings.sort(Comparator.comparingDouble(opening -> -(float) area(opening.cap(0))));
        List<Triangle> triangles = new ArrayList<>(welded.triangles());
        List<String> groups = new ArrayList<>(names);
        for (int number = 1; groups.size() < names.size() + openings.size(); number++) {
            if (!names.contains("opening" + number)) {
                triangles.addAll(openings.get(groups.size() - names.size()).cap(groups.size()));
                groups.add("opening" + number);
            }
        }
        triangles.removeIf(triangle -> triangle.cross().norm() <= 1e-13 * bounds.magnitude() * triangle.longestEdge());
        Arguments.check(!triangles.isEmpty(), "the surface is empty: none of its triangles has an area");
        TriangleTree tree = new TriangleTree(triangles, bounds, parallel);
        tree.crossing(names.size(), rounding, parallel).ifPresent(place -> {
            throw new InvalidInputException("the surface crosses itself at " + Box.text(place)
                    + ", so it has no inside. Unite its parts before the export");
        });
        List<String> notices = openings.isEmpty()
                ? List.of()
                : List.of("Capped the surface's flat open ends as "
                        + String.join(", ", groups.subList(names.size(), groups.size())) + ", by falling area.");
        return new ClosedSurface(triangles, groups, bounds.grown(rounding), tree, notices);
    }

    public static double area(List<Triangle> triangles) {
        return triangles.stream()
                .mapToDouble(triangle -> triangle.cross().norm() / 2)
                .sum();
    }
}
