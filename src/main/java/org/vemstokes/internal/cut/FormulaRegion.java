package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** The points where a condition holds. Only its truth is known, so walls and their normals are found by bisection. */
public final class FormulaRegion implements Region {
    private static final int STEPS = 8;

    /** A box is sampled in so many steps along each axis, and more finely along one diagonal, which any sheet along the axes meets. */
    private static final int LATTICE = 4;

    private static final int DIAGONAL = 64;

    private final Predicate<Vector3> condition;

    public FormulaRegion(Predicate<Vector3> condition) {
        this.condition = condition;
    }

    @Override
    public boolean isFluid(Vector3 point) {
        return condition.test(point);
    }

    @Override
    public List<Crossing> crossings(Vector3 from, Vector3 to) {
        return crossings(from, to, STEPS);
    }

    private List<Crossing> crossings(Vector3 from, Vector3 to, int steps) {
        List<Crossing> found = new ArrayList<>();
        Vector3 last = from;
        boolean fluid = isFluid(from);
        for (int step = 1; step <= steps; step++) {
            Vector3 next = step == steps ? to : from.plus(to.minus(from).times((double) step / steps));
            if (isFluid(next) != fluid) {
                found.add(between(last, next, fluid));
                fluid = !fluid;
            }
            last = next;
        }
        return found;
    }

    private Crossing between(Vector3 from, Vector3 to, boolean leaves) {
        Vector3 inside = leaves ? from : to;
        Vector3 outward = (leaves ? to : from).minus(inside);
        Vector3 point = inside.plus(outward.times(change(share -> inside.plus(outward.times(share)), 48)));
        double radius = Math.max(1e-6 * outward.norm(), 1e5 * Math.ulp(point.norm()));
        return new Crossing(point, leaves, 0, () -> {
            Vector3 direction = outward.times(1 / outward.norm());
            Vector3 normal = normal(point, direction, radius);
            // Tangents that both lie near a grazing line say little.
            return normal.dot(direction) > 0.5 ? normal : normal(point, normal, radius);
        });
    }

    /** Where a path from the fluid, at 0, reaches the solid, at 1. */
    private double change(DoubleFunction<Vector3> path, int halvings) {
        double low = 0;
        double width = 1;
        for (int i = 0; i < halvings; i++) {
            width /= 2;
            low += isFluid(path.apply(low + width)) ? width : 0;
        }
        return low + width / 2;
    }

    /** Two half turns round the point, from the fluid to the solid, each meet a tangent. */
    private Vector3 normal(Vector3 point, Vector3 outward, double radius) {
        Vector3 across = outward.cross(Box.unit(Math.abs(outward.x()) < 0.6 ? 0 : 1));
        Vector3 normal =
                tangent(point, outward, across, radius).cross(tangent(point, outward, outward.cross(across), radius));
        return normal.times(1 / normal.norm());
    }

    private Vector3 tangent(Vector3 point, Vector3 outward, Vector3 across, double radius) {
        DoubleFunction<Vector3> turn =
                share -> outward.times(2 * share - 1).plus(across.times(1 - Math.abs(2 * share - 1)));
        return turn.apply(change(share -> point.plus(turn.apply(share).times(radius)), 26));
    }

    @Override
    public List<Crossing> samples(Box box) {
        int side = LATTICE + 1;
        Vector3[] points = new Vector3[side * side * side];
        boolean[] fluid = new boolean[points.length];
        int[] strides = {1, side, side * side};
        // By axis and sense, the first and the last step that meets a wall, counted from 1.
        int[] steps = new int[12];
        for (int i = 0; i < points.length; i++) {
            points[i] = box.at(share(i % side), share(i / side % side), share(i / strides[2]));
            fluid[i] = isFluid(points[i]);
            for (int axis = 0; axis < 3; axis++) {
                if (i / strides[axis] % side > 0 && fluid[i] != fluid[i - strides[axis]]) {
                    int slot = 4 * axis + (fluid[i] ? 2 : 0);
                    steps[slot + (steps[slot] == 0 ? 0 : 1)] = i;
                }
            }
        }
        List<Crossing> samples = new ArrayList<>(crossings(box.lower(), box.upper(), DIAGONAL));
        for (int slot = 0; slot < steps.length; slot++) {
            if (steps[slot] > 0) {
                samples.add(between(points[steps[slot] - strides[slot / 4]], points[steps[slot]], !fluid[steps[slot]]));
            }
        }
        return samples;
    }

    private static double share(int step) {
        return (double) step / LATTICE;
    }

    @Override
    public boolean isSolid(Box box) {
        return false;
    }

    @Override
    public List<String> groups() {
        return List.of("wall");
    }

    @Override
    public double area(int group) {
        return 0;
    }

    @Override
    public double rounding() {
        return 1e-13;
    }
}
