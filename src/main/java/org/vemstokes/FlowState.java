package org.vemstokes;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.Vector3;

/**
 * A flow at one point.
 *
 * @param velocity the velocity
 * @param velocityGradient row i is the gradient of velocity component i
 * @param pressure the pressure
 */
public record FlowState(Vector3 velocity, Tensor3 velocityGradient, double pressure) {
    /** Refuses a null. */
    public FlowState {
        Arguments.require(velocity, "velocity");
        Arguments.require(velocityGradient, "velocityGradient");
    }

    /** Returns the stress {@code 2 mu eps(u) - p I} in a fluid of this viscosity. */
    public Tensor3 stress(double viscosity) {
        Tensor3 g = velocityGradient;
        double xy = viscosity * (g.x().y() + g.y().x());
        double xz = viscosity * (g.x().z() + g.z().x());
        double yz = viscosity * (g.y().z() + g.z().y());
        return new Tensor3(
                Vector3.of(2 * viscosity * g.x().x() - pressure, xy, xz),
                Vector3.of(xy, 2 * viscosity * g.y().y() - pressure, yz),
                Vector3.of(xz, yz, 2 * viscosity * g.z().z() - pressure));
    }
}
