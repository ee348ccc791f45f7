package org.vemstokes.internal.surface;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** A flat open end of a surface: its outer rim, and those within it in the same plane. */
final class Opening {
    /** A rim is flat within this share of its width. */
    private static final double FLAT = 2e-3;

    /** The walls leave an open end at a steep angle, and lie in the plane of a missing triangle. These are sines, for each edge and on average. */
    private static final double LEAST_SINE = 0.25;

    private static final double MEAN_SINE = 0.7;

    private final List<Vector3> points;
    private final List<Welding.Rim> edges;
    private final Vector3 centre;
    private final Vector3 cross;
    private final double perimeter;

    /** The edges run one after another. */
    private Opening(List<Vector3> points, List<Welding.Rim> loop) {
        this.points = points;
        this.edges = new ArrayList<>(loop);
        Box box = Box.around(corners());
        this.centre = corners().stream()
                .reduce(Vector3.ZERO, (sum, point) -> sum.plus(point.minus(box.lower())))
                .times(1.0 / loop.size())
                .plus(box.lower());
        this.cross = loop.stream()
                .map(edge -> points.get(edge.from())
                        .minus(centre)
                        .cross(points.get(edge.to()).minus(centre)))
                .reduce(Vector3.ZERO, Vector3::plus);
        this.perimeter = loop.stream().mapToDouble(edge -> step(edge).norm()).sum();
    }

    /** Finds the open ends, and moves their rims into their planes. It refuses any other hole that is wider than the rounding. */
    static List<Opening> of(Welding surface, double rounding) {
        List<Opening> ends = new ArrayList<>();
        List<Opening> loops = loops(surface.rims()).stream()
                .map(loop -> new Opening(surface.points, loop))
                .filter(loop -> loop.cross.norm() > Math.min(rounding, 1e-4 * loop.perimeter) * loop.perimeter
                        || !loop.isCrack(rounding))
                .sorted(Comparator.comparingDouble(loop -> -loop.cross.norm()))
                .toList();
        for (Opening loop : loops) {
            loop.check(rounding);
            ends.stream()
                    .filter(outer -> outer.surrounds(loop, rounding))
                    .findFirst()
                    .ifPresentOrElse(outer -> outer.edges.addAll(loop.edges), () -> ends.add(loop));
        }
        ends.forEach(Opening::flatten);
        return ends;
    }

    /** Every corner has an even number of open edges, so a walk along them always closes. */
    private static List<List<Welding.Rim>> loops(List<Welding.Rim> rims) {
        Map<Integer, List<Welding.Rim>> at = new HashMap<>();
        for (Welding.Rim rim : rims) {
            at.computeIfAbsent(rim.from(), none -> new ArrayList<>()).add(rim);
            at.computeIfAbsent(rim.to(), none -> new ArrayList<>()).add(rim);
        }
        Set<Welding.Rim> left = new HashSet<>(rims);
        List<List<Welding.Rim>> loops = new ArrayList<>();
        for (Welding.Rim first : rims) {
            List<Welding.Rim> path = new ArrayList<>();
            Map<Integer, Integer> places = new HashMap<>();
            for (int corner = first.from(); left.contains(first) || !path.isEmpty(); ) {
                Welding.Rim edge = Objects.requireNonNull(at.get(corner)).stream()
                        .filter(left::contains)
                        .findFirst()
                        .orElseThrow();
                left.remove(edge);
                places.put(corner, path.size());
                int next = edge.from() + edge.to() - corner;
                path.add(new Welding.Rim(corner, next, edge.opposite()));
                Integer start = places.get(next);
                if (start != null) {
                    List<Welding.Rim> loop = path.subList(start, path.size());
                    loops.add(List.copyOf(loop));
                    loop.forEach(rim -> places.remove(rim.from()));
                    loop.clear();
                }
                corner = next;
            }
        }
        return loops;
    }

    /** Whether the rim is a line that is run there and back, as where only one side of an edge has a point on it. */
    private boolean isCrack(double rounding) {
        return edges.stream()
                .allMatch(edge -> edges.stream()
                        .anyMatch(other -> !other.equals(edge) && distance(middle(edge), other) <= 2 * rounding));
    }

    private double distance(Vector3 point, Welding.Rim edge) {
        Vector3 offset = point.minus(points.get(edge.from()));
        Vector3 step = step(edge);
        return offset.minus(step.times(Math.max(0, Math.min(1, offset.dot(step) / step.dot(step)))))
                .norm();
    }

    private Vector3 middle(Welding.Rim edge) {
        return points.get(edge.from()).plus(step(edge).times(0.5));
    }

    private Vector3 step(Welding.Rim edge) {
        return points.get(edge.to()).minus(points.get(edge.from()));
    }

    private List<Vector3> corners() {
        return edges.stream().map(edge -> points.get(edge.from())).toList();
    }

    private Vector3 normal() {
        return cross.times(1 / cross.norm());
    }

    private boolean holds(List<Vector3> others, double rounding) {
        double tolerance = FLAT * Math.sqrt(cross.norm()) + rounding;
        return others.stream().allMatch(point -> Math.abs(point.minus(centre).dot(normal())) <= tolerance);
    }

    private void check(double rounding) {
        String hole = "the surface leaks at " + Box.text(middle(edges.get(0))) + ": a hole of " + edges.size()
                + " edges there ";
        Arguments.check(
                holds(corners(), rounding),
                hole + "is not flat, so it is no open end. Close it, or cut that end off with a plane");
        double mean = 0;
        boolean steep = true;
        for (Welding.Rim edge : edges) {
            Vector3 wall = step(edge).cross(points.get(edge.opposite()).minus(points.get(edge.from())));
            double sine = wall.norm() == 0 ? 1 : wall.cross(normal()).norm() / wall.norm();
            steep &= sine >= LEAST_SINE || step(edge).norm() < 0.02 * perimeter;
            mean += sine * step(edge).norm() / perimeter;
        }
        Arguments.check(
                steep && mean >= MEAN_SINE,
                hole + "lies in the wall, so it is no open end. Triangles are missing; close it");
    }

    private boolean surrounds(Opening inner, double rounding) {
        Vector3 point = inner.corners().get(0);
        Vector3 along = direction();
        Vector3 across = normal().cross(along);
        long crossings = cuts(point.minus(centre).dot(along), along, across).stream()
                .filter(edge -> height(edge, point.minus(centre).dot(along), along, across)
                        > point.minus(centre).dot(across))
                .count();
        return holds(inner.corners(), rounding) && crossings % 2 == 1;
    }

    /** A direction in the plane that no likely edge is normal to. */
    private Vector3 direction() {
        Vector3 first = step(edges.get(0));
        Vector3 along =
                normal().cross(first).plus(normal().cross(normal().cross(first)).times(0.3183));
        return along.times(1 / along.norm());
    }

    private void flatten() {
        for (Welding.Rim edge : edges) {
            Vector3 point = points.get(edge.from());
            points.set(
                    edge.from(), point.minus(normal().times(point.minus(centre).dot(normal()))));
        }
    }

    /** The edges that a line across the plane meets, in their order along it. */
    private List<Welding.Rim> cuts(double place, Vector3 along, Vector3 across) {
        return edges.stream()
                .filter(edge -> (offset(edge.from(), along) < place) != (offset(edge.to(), along) < place))
                .sorted(Comparator.comparingDouble(edge -> height(edge, place, along, across)))
                .toList();
    }

    private double offset(int point, Vector3 direction) {
        return points.get(point).minus(centre).dot(direction);
    }

    private double height(Welding.Rim edge, double place, Vector3 along, Vector3 across) {
        return at(edge, place, along).minus(centre).dot(across);
    }

    private Vector3 at(Welding.Rim edge, double place, Vector3 along) {
        double from = offset(edge.from(), along);
        double to = offset(edge.to(), along);
        return place == to
                ? points.get(edge.to())
                : points.get(edge.from()).plus(step(edge).times((place - from) / (to - from)));
    }

    /** The cap, in strips between the rims' corners. */
    List<Triangle> cap(int group) {
        Vector3 along = direction();
        Vector3 across = normal().cross(along);
        double[] places = edges.stream()
                .mapToDouble(edge -> offset(edge.from(), along))
                .distinct()
                .sorted()
                .toArray();
        List<Triangle> cap = new ArrayList<>();
        for (int strip = 1; strip < places.length; strip++) {
            double left = places[strip - 1];
            double right = places[strip];
            List<Welding.Rim> sides = cuts((left + right) / 2, along, across);
            for (int i = 0; i + 1 < sides.size(); i += 2) {
                Vector3 first = at(sides.get(i), left, along);
                Vector3 opposite = at(sides.get(i + 1), right, along);
                cap.add(new Triangle(first, at(sides.get(i), right, along), opposite, group));
                cap.add(new Triangle(first, opposite, at(sides.get(i + 1), left, along), group));
            }
        }
        return cap;
    }
}
