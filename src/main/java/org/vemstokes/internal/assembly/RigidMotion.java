package org.vemstokes.internal.assembly;

import java.util.Locale;
import org.vemstokes.VectorField;
import org.vemstokes.mesh.Vector3;

/**
 * A rigid motion of one body that its boundary conditions leave free. Its speeds are of order one.
 *
 * @param spin the angular velocity times the radius
 * @param onFacets whether only the facets of round slip walls resist it
 */
public record RigidMotion(int body, Vector3 centre, double radius, Vector3 slide, Vector3 spin, boolean onFacets)
        implements VectorField {
    @Override
    public Vector3 at(double x, double y, double z) {
        return at(Vector3.of(x, y, z));
    }

    Vector3 at(Vector3 point) {
        return slide.plus(spin.cross(point.minus(centre)).times(1 / radius));
    }

    /** This motion plus a multiple of another of the same body. */
    RigidMotion plus(double factor, RigidMotion other) {
        return new RigidMotion(
                body,
                centre,
                radius,
                slide.plus(other.slide.times(factor)),
                spin.plus(other.spin.times(factor)),
                onFacets || other.onFacets);
    }

    RigidMotion atRest() {
        return new RigidMotion(body, centre, radius, Vector3.ZERO, Vector3.ZERO, false);
    }

    boolean turns() {
        return spin.norm() >= 0.1 * slide.norm();
    }

    String describe() {
        return turns() ? "turning about an axis along " + direction(spin) : "sliding along " + direction(slide);
    }

    String fluid(boolean alone) {
        return alone
                ? "the fluid"
                : String.format(
                        Locale.ROOT, "the body of fluid around (%.3g, %.3g, %.3g)", centre.x(), centre.y(), centre.z());
    }

    /** To two decimals, with the largest component positive. */
    private static String direction(Vector3 vector) {
        double largest = 0;
        for (int axis = 0; axis < 3; axis++) {
            largest = Math.abs(vector.get(axis)) > Math.abs(largest) ? vector.get(axis) : largest;
        }
        Vector3 scaled = vector.times(Math.copySign(100 / vector.norm(), largest));
        return String.format(
                Locale.ROOT,
                "(%.2f, %.2f, %.2f)",
                Math.round(scaled.x()) / 100.0,
                Math.round(scaled.y()) / 100.0,
                Math.round(scaled.z()) / 100.0);
    }
}
