package org.vemstokes.internal.problem;

import static java.lang.Math.PI;

import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/** A smooth cellular flow. Pressure and force scale with the viscosity. */
public record TrigonometricFlow(double viscosity) implements ManufacturedFlow {
    @Override
    public FlowState at(double x, double y, double z) {
        double sx = Math.sin(PI * x);
        double sy = Math.sin(PI * y);
        double sz = Math.sin(PI * z);
        double cx = Math.cos(PI * x);
        double cy = Math.cos(PI * y);
        double cz = Math.cos(PI * z);
        Tensor3 gradient = new Tensor3(
                Vector3.of(cx * cy * cz, -sx * sy * cz, -sx * cy * sz).times(PI),
                Vector3.of(-sx * sy * cz, cx * cy * cz, -cx * sy * sz).times(PI),
                Vector3.of(sx * cy * sz, cx * sy * sz, -cx * cy * cz).times(2 * PI));
        return new FlowState(
                Vector3.of(sx * cy * cz, cx * sy * cz, -2 * cx * cy * sz), gradient, viscosity * PI * cx * cy * cz);
    }

    @Override
    public double viscosity(double x, double y, double z) {
        return viscosity;
    }

    @Override
    public Vector3 force(double x, double y, double z) {
        double cx = Math.cos(PI * x);
        double cy = Math.cos(PI * y);
        double cz = Math.cos(PI * z);
        return Vector3.of(
                        2 * Math.sin(PI * x) * cy * cz, 2 * cx * Math.sin(PI * y) * cz, -7 * cx * cy * Math.sin(PI * z))
                .times(viscosity * PI * PI);
    }
}
