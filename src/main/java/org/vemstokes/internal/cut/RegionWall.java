package org.vemstokes.internal.cut;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** The wall of a {@link Region}, with its sharp edges. */
final class RegionWall implements Wall {
    /** Normals that differ by more than 30 degrees meet in a sharp edge. */
    static final double SHARP = 0.866;

    /** A crossing keeps this share of its edge from the nodes. More would tilt a facet of an opening, which holds its nodes still. */
    private static final double APART = 1e-6;

    private static final int HALVINGS = 10;

    private final Region region;
    private final Lattice lattice;

    /** The region is asked just within the box, so that a wall on one of its sides counts as beyond it. */
    private final Box probed;

    RegionWall(Region region, Lattice lattice) {
        this.region = region;
        this.lattice = lattice;
        Box box = lattice.box(lattice.whole());
        this.probed = box.grown(-Math.min(
                region.rounding() * box.magnitude(),
                1e-3 * lattice.box(new Cube(new Node(0, 0, 0), Lattice.UNIT)).shortestSide()));
    }

    Vector3 probe(Node node) {
        return probed.nearest(lattice.point(node));
    }

    @Override
    public boolean isFluid(Node node) {
        return region.isFluid(probe(node));
    }

    @Override
    public Corner crossing(Node inside, Node outside) {
        Vector3 from = lattice.point(inside);
        Vector3 edge = lattice.point(outside).minus(from);
        Vector3 direction = edge.times(1 / edge.norm());
        // Rounding may have put a node on the wrong side.
        Optional<Region.Crossing> found = region.crossings(probe(inside), probe(outside)).stream()
                .findFirst()
                .or(() -> region.nearest(probe(inside.between(outside)), direction, edge.norm()));
        double share = found.map(wall -> wall.point().minus(from).dot(direction) / edge.norm())
                .orElse(0.5);
        return new Corner(
                inside.between(outside),
                from.plus(edge.times(Math.max(APART, Math.min(1 - APART, share)))),
                found.map(Region.Crossing::group).orElse(0),
                found.map(wall -> wall.normal().get()).orElse(direction));
    }

    @Override
    public boolean joins(Node centre) {
        return isFluid(centre);
    }

    private static boolean differ(Corner one, Corner other) {
        return one.group() != other.group() || one.normal().dot(other.normal()) < SHARP;
    }

    /** Bisection closes in on the place where the wall changes, along lines that point at the tangents' meeting. */
    @Override
    public Optional<Vector3> crease(Corner from, Corner to, Square square) {
        if (!differ(from, to)) {
            return Optional.empty();
        }
        int axis = square.axis();
        Box bounds = new Box(lattice.point(square.corner()), lattice.point(square.corner(2)));
        Vector3 chord = to.point().minus(from.point());
        Vector3 middle = from.point().plus(chord.times(0.5));
        Vector3 outward = chord.cross(Box.unit(axis)).times(1 / chord.norm());
        Vector3 direction = meeting(from, to, axis)
                .map(tip -> tip.minus(middle))
                .filter(step -> Math.abs(step.dot(outward)) > 0.1 * step.norm())
                .map(step -> step.times(Math.signum(step.dot(outward)) / step.norm()))
                .orElse(outward);
        Corner[] ends = {from, to};
        double[] shares = {0, 1};
        for (int i = 0; i < HALVINGS; i++) {
            // Not the middle, where a symmetric edge would lie.
            double share = 0.53 * shares[0] + 0.47 * shares[1];
            Vector3 start = Box.moved(
                    from.point().plus(chord.times(share)),
                    axis,
                    probe(square.corner()).get(axis));
            Region.Crossing wall =
                    region.nearest(start, direction, 2 * bounds.longestSide()).orElse(null);
            if (wall == null) {
                break;
            }
            Corner found = new Corner(
                    null,
                    Box.moved(wall.point(), axis, middle.get(axis)),
                    wall.group(),
                    wall.normal().get());
            int end = likeness(found, ends[0]) >= likeness(found, ends[1]) ? 0 : 1;
            ends[end] = found;
            shares[end] = share;
        }
        if (!differ(ends[0], ends[1])) {
            return Optional.empty();
        }
        Vector3 gap = ends[1].point().minus(ends[0].point());
        Vector3 tip = meeting(ends[0], ends[1], axis)
                .filter(point -> point.minus(ends[0].point()).norm() < 20 * gap.norm())
                .orElse(ends[0].point().plus(gap.times(0.5)));
        return Optional.of(within(bounds, tip, anchor(from, to, middle)))
                .filter(point -> isWithin(bounds, point, axis));
    }

    private static double likeness(Corner one, Corner other) {
        return one.normal().dot(other.normal()) + (one.group() == other.group() ? 4 : 0);
    }

    /** Where the wall's tangents at two points of a square meet. */
    private static Optional<Vector3> meeting(Corner one, Corner other, int axis) {
        Vector3 tangent = one.normal().cross(Box.unit(axis));
        double rate = tangent.dot(other.normal());
        return Math.abs(rate) < 1e-3
                ? Optional.empty()
                : Optional.of(one.point()
                        .plus(tangent.times(other.point().minus(one.point()).dot(other.normal()) / rate)));
    }

    /** A tip beyond its square is cut off so that the smaller group, such as an opening, stays flat. */
    private Vector3 anchor(Corner from, Corner to, Vector3 middle) {
        return from.group() == to.group()
                ? middle
                : (region.area(from.group()) < region.area(to.group()) ? from : to).point();
    }

    private static Vector3 within(Box bounds, Vector3 tip, Vector3 anchor) {
        double exit = bounds.exit(anchor, tip.minus(anchor));
        return exit > 1 + APART ? tip : anchor.plus(tip.minus(anchor).times(0.98 * exit));
    }

    private static boolean isWithin(Box bounds, Vector3 point, int axis) {
        return IntStream.of((axis + 1) % 3, (axis + 2) % 3)
                .allMatch(along -> Math.min(
                                point.get(along) - bounds.lower().get(along),
                                bounds.upper().get(along) - point.get(along))
                        > 0.1 * APART * bounds.side(along));
    }

    @Override
    public List<Facet> close(List<Corner> loop, Box cube) {
        return new Lid(region, cube).close(loop);
    }
}
