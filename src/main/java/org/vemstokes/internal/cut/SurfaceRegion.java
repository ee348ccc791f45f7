package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.surface.ClosedSurface;
import org.vemstokes.internal.surface.Triangle;
import org.vemstokes.mesh.Vector3;

/** The inside or the outside of a closed surface. Rays tell the sides apart, so it does not matter which way the triangles run. */
public final class SurfaceRegion implements Region {
    /** A direction that no likely triangle is parallel to, and no line of a lattice. */
    private static final Vector3 SKEW = Vector3.of(0.0137, 0.0291, 0.0173);

    private final ClosedSurface surface;
    private final boolean inside;
    private final double[] areas;

    /** By triangle, 1 if its corners run round the normal out of the fluid, -1 if not, and 0 until some thread has asked. */
    private final byte[] senses;

    public SurfaceRegion(ClosedSurface surface, boolean inside) {
        this.surface = surface;
        this.inside = inside;
        this.senses = new byte[surface.triangles().size()];
        this.areas = new double[surface.groups().size()];
        surface.triangles()
                .forEach(triangle -> areas[triangle.group()] += triangle.cross().norm() / 2);
    }

    @Override
    public boolean isFluid(Vector3 point) {
        return surface.bounds().contains(point)
                ? isFluidBeyond(point, Box.unit(0).plus(SKEW), -1)
                : !inside;
    }

    private boolean isFluidBeyond(Vector3 point, Vector3 direction, int skipped) {
        Vector3 step = direction.times(surface.bounds().exit(point, direction)
                + 0.01 * surface.bounds().longestSide());
        boolean fluid = !inside;
        for (int triangle : surface.tree().along(point, point.plus(step))) {
            fluid ^= triangle != skipped && surface.triangles().get(triangle).hit(point, step) > 0;
        }
        return fluid;
    }

    private Vector3 normal(int index) {
        Triangle triangle = surface.triangles().get(index);
        Vector3 normal = triangle.cross().times(1 / triangle.cross().norm());
        if (senses[index] == 0) {
            senses[index] = (byte) (isFluidBeyond(triangle.centroid(), normal.plus(SKEW), index) ? -1 : 1);
        }
        return normal.times(senses[index]);
    }

    private Crossing crossing(int triangle, Vector3 point, Vector3 step) {
        Vector3 normal = normal(triangle);
        return new Crossing(
                point, normal.dot(step) > 0, surface.triangles().get(triangle).group(), () -> normal);
    }

    @Override
    public List<Crossing> crossings(Vector3 from, Vector3 to) {
        Vector3 step = to.minus(from);
        List<Crossing> found = new ArrayList<>();
        for (int triangle : surface.tree().along(from, to)) {
            double share = surface.triangles().get(triangle).hit(from, step);
            if (share >= 0 && share <= 1) {
                found.add(crossing(triangle, from.plus(step.times(share)), step));
            }
        }
        found.sort(Comparator.comparingDouble(
                crossing -> crossing.point().minus(from).dot(step)));
        return found;
    }

    @Override
    public List<Crossing> samples(Box box) {
        Map<Long, Crossing> byDirection = new TreeMap<>();
        for (int triangle : surface.tree().near(box)) {
            Vector3 normal = normal(triangle);
            long direction =
                    Math.round(2.2 * normal.x()) + 5 * Math.round(2.2 * normal.y()) + 25 * Math.round(2.2 * normal.z());
            List<Vector3> part = byDirection.containsKey(direction)
                    ? List.of()
                    : box.clip(surface.triangles().get(triangle).corners());
            if (!part.isEmpty()) {
                byDirection.put(
                        direction,
                        crossing(
                                triangle,
                                part.stream()
                                        .reduce(Vector3.ZERO, Vector3::plus)
                                        .times(1.0 / part.size()),
                                normal));
            }
        }
        return List.copyOf(byDirection.values());
    }

    @Override
    public boolean isSolid(Box box) {
        return !surface.tree().meets(box) && !isFluid(box.at(0.5, 0.5, 0.5));
    }

    @Override
    public List<String> groups() {
        return surface.groups();
    }

    @Override
    public double area(int group) {
        return areas[group];
    }

    @Override
    public double rounding() {
        return 1e-6;
    }
}
