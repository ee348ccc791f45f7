package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** Closes a loop on a cube's surface: each smooth part of the wall with a fan that has the right volume below it. */
final class Lid {
    /** An apex goes at most this share of the way to the cube's side. */
    private static final double FURTHEST = 0.9;

    private final Region region;
    private final Box cube;

    Lid(Region region, Box cube) {
        this.region = region;
        this.cube = cube;
    }

    List<Facet> close(List<Corner> loop) {
        int[] creases = IntStream.range(0, loop.size())
                .filter(i -> loop.get(i).group() == Corner.CREASE)
                .toArray();
        if (creases.length < 2) {
            return smooth(loop);
        }
        List<Corner> ends = Arrays.stream(creases).mapToObj(loop::get).toList();
        // An edge in a side of the cube might be the neighbour's too.
        Optional<Corner> hub =
                creases.length == 2 && !liesInASide(ends) ? Optional.empty() : Optional.of(hub(loop, creases));
        List<Facet> facets = new ArrayList<>();
        for (int i = 0; i < creases.length; i++) {
            int last = i + 1 < creases.length ? creases[i + 1] : creases[0] + loop.size();
            List<Corner> sector = new ArrayList<>();
            IntStream.rangeClosed(creases[i], last).forEach(place -> sector.add(loop.get(place % loop.size())));
            hub.ifPresent(sector::add);
            facets.addAll(smooth(sector));
        }
        return facets;
    }

    private boolean liesInASide(List<Corner> corners) {
        Box box = Box.around(corners.stream().map(Corner::point).toList());
        return IntStream.range(0, 3)
                .anyMatch(axis -> box.upper().get(axis) == cube.lower().get(axis)
                        || box.lower().get(axis) == cube.upper().get(axis));
    }

    /** The point nearest to the tangent planes beside the creases. A weak pull towards the last guess settles what they leave open. */
    private Corner hub(List<Corner> loop, int[] creases) {
        Facet whole = new Facet(Arrays.stream(creases).mapToObj(loop::get).toList(), 0);
        Vector3 point = whole.centroid();
        for (int round = 0; round < 6; round++) {
            Vector3[] rows = {
                Box.unit(0).times(0.01), Box.unit(1).times(0.01), Box.unit(2).times(0.01)
            };
            Vector3 pull = Vector3.ZERO;
            for (int i = 0; i < 2 * creases.length; i++) {
                Vector3 normal = loop.get(Math.floorMod(creases[i / 2] + 2 * (i % 2) - 1, loop.size()))
                        .normal();
                Arrays.setAll(rows, axis -> rows[axis].plus(normal.times(normal.get(axis))));
                pull = pull.plus(normal.times(whole.point(i / 2).minus(point).dot(normal)));
            }
            point = point.plus(rows[1].cross(rows[2])
                    .times(pull.x())
                    .plus(rows[2].cross(rows[0]).times(pull.y()))
                    .plus(rows[0].cross(rows[1]).times(pull.z()))
                    .times(1 / rows[0].dot(rows[1].cross(rows[2]))));
        }
        return Corner.within(inside(point, new Facet(loop, 0)));
    }

    private Vector3 inside(Vector3 point, Facet loop) {
        return cube.grown(-1e-4 * Math.min(loop.perimeter(), cube.shortestSide()))
                .nearest(point);
    }

    private List<Facet> smooth(List<Corner> corners) {
        // Where a crease was missed, the larger group gains.
        int group = corners.stream()
                .map(Corner::group)
                .filter(own -> own >= 0)
                .max(Comparator.comparingDouble(region::area))
                .orElseThrow();
        Facet loop = new Facet(corners, group);
        Vector3 area = loop.area();
        Vector3 centroid = cube.nearest(loop.middle());
        if (!(area.norm() > 0)) {
            return loop.fan(inside(centroid, loop));
        }
        Vector3 normal = area.times(1 / area.norm());
        double lift = lift(loop, centroid, normal, area.norm());
        if (Math.abs(lift) <= Facet.FLAT * loop.perimeter() && loop.isFlat() && !liesInASide(corners)) {
            return List.of(loop);
        }
        Vector3 step = normal.times(lift);
        return loop.fan(inside(centroid.plus(step.times(Math.min(1, FURTHEST * cube.exit(centroid, step)))), loop));
    }

    /** The gap is about quadratic on each triangle, so its mean is that at the edges' middles. Lifting the apex fills a third of its height. */
    private double lift(Facet loop, Vector3 centroid, Vector3 normal, double area) {
        double reach = loop.perimeter() / 5;
        double onWall = region.gap(centroid, normal, reach);
        Vector3 apex = centroid.plus(normal.times(onWall));
        int count = loop.corners().size();
        double[] weights = new double[count];
        Arrays.setAll(
                weights,
                i -> loop.point(i)
                                .minus(apex)
                                .cross(loop.point(i + 1).minus(apex))
                                .dot(normal)
                        / (2 * area));
        double lift = onWall;
        for (int i = 0; i < count; i++) {
            // A line through a crease itself could meet either wall.
            Vector3 rim = loop.point(i).plus(loop.point(i + 1)).times(0.5);
            lift += weights[i] * region.gap(rim.plus(apex.minus(rim).times(1e-3)), normal, reach)
                    + (weights[i] + weights[(i + count - 1) % count])
                            * region.gap(loop.point(i).plus(apex).times(0.5), normal, reach);
        }
        return Math.max(-reach, Math.min(reach, lift));
    }
}
