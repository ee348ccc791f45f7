package org.vemstokes;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.Vector3;

/** A known flow, to measure errors against. It is called from several threads at once. */
@FunctionalInterface
public interface ExactSolution {
    /** Returns the flow at a point. */
    FlowState at(double x, double y, double z);

    /**
     * Returns the solution with this velocity and pressure, whose gradient is taken by central differences. Those
     * are good to about ten digits if {@code length} is the distance over which the velocity changes.
     */
    static ExactSolution of(VectorField velocity, ScalarField pressure, double length) {
        Arguments.require(velocity, "velocity");
        Arguments.require(pressure, "pressure");
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidInputException(
                    "the length of an exact solution must be positive and finite, not " + length);
        }
        double h = 5e-6 * length;
        return (x, y, z) -> {
            Vector3 dx =
                    velocity.at(x + h, y, z).minus(velocity.at(x - h, y, z)).times(1 / ((x + h) - (x - h)));
            Vector3 dy =
                    velocity.at(x, y + h, z).minus(velocity.at(x, y - h, z)).times(1 / ((y + h) - (y - h)));
            Vector3 dz =
                    velocity.at(x, y, z + h).minus(velocity.at(x, y, z - h)).times(1 / ((z + h) - (z - h)));
            Tensor3 gradient = new Tensor3(
                    Vector3.of(dx.x(), dy.x(), dz.x()),
                    Vector3.of(dx.y(), dy.y(), dz.y()),
                    Vector3.of(dx.z(), dy.z(), dz.z()));
            return new FlowState(velocity.at(x, y, z), gradient, pressure.at(x, y, z));
        };
    }
}
