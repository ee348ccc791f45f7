package org.vemstokes.internal.cut;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** The fluid's place, as a cut asks about it. It is safe for several threads. */
public interface Region {
    /**
     * A point where a segment meets the wall.
     *
     * @param leaves whether the segment goes from the fluid into the solid there
     * @param normal the unit normal out of the fluid
     */
    record Crossing(Vector3 point, boolean leaves, int group, Supplier<Vector3> normal) {}

    boolean isFluid(Vector3 point);

    /** In their order along the segment. */
    List<Crossing> crossings(Vector3 from, Vector3 to);

    /** A few points of the wall in a box, that face in different directions. */
    List<Crossing> samples(Box box);

    /** Whether it is known, without samples, that a box has no fluid. */
    boolean isSolid(Box box);

    /** The names of the walls' groups. */
    List<String> groups();

    /** The area of a group, or 0 if it is not known. */
    double area(int group);

    /** The share of a coordinate's size that rounding may have changed it by. */
    double rounding();

    /** The wall's nearest point on a line, within reach both ways, among those where a direction leads out of the fluid. */
    default Optional<Crossing> nearest(Vector3 point, Vector3 direction, double reach) {
        return crossings(point.minus(direction.times(reach)), point.plus(direction.times(reach))).stream()
                .filter(Crossing::leaves)
                .min(Comparator.comparingDouble(
                        crossing -> crossing.point.minus(point).norm()));
    }

    /** How far that is along the direction, or 0. */
    default double gap(Vector3 point, Vector3 direction, double reach) {
        return nearest(point, direction, reach)
                .map(wall -> wall.point.minus(point).dot(direction))
                .orElse(0.0);
    }

    /** The wall that faces a point of the wall within reach: across the solid for a sense of 1, and across the fluid for -1. */
    default Optional<Crossing> opposite(Vector3 point, Vector3 normal, int sense, double reach) {
        return crossings(point.plus(normal.times(1e-5 * sense * reach)), point.plus(normal.times(sense * reach)))
                .stream()
                .findFirst();
    }
}
