package org.vemstokes.internal.problem;

import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/** The benchmark of Burstedde and others (2013): a polynomial flow under a viscosity that varies by exp(3 beta / 4). */
public record BursteddeFlow(double beta) implements ManufacturedFlow {
    @Override
    public FlowState at(double x, double y, double z) {
        Vector3 velocity = Vector3.of(
                x + x * x + x * y + x * x * x * y,
                y + x * y + y * y + x * x * y * y,
                -z * (2 + 3 * x + 3 * y + 5 * x * x * y));
        Tensor3 gradient = new Tensor3(
                Vector3.of(1 + 2 * x + y + 3 * x * x * y, x + x * x * x, 0),
                Vector3.of(y + 2 * x * y * y, 1 + x + 2 * y + 2 * x * x * y, 0),
                Vector3.of(-z * (3 + 10 * x * y), -z * (3 + 5 * x * x), -(2 + 3 * x + 3 * y + 5 * x * x * y)));
        return new FlowState(velocity, gradient, x * y * z + x * x * x * y * y * y * z - 5.0 / 32);
    }

    @Override
    public double viscosity(double x, double y, double z) {
        return Math.exp(1 - beta * (x * (1 - x) + y * (1 - y) + z * (1 - z)));
    }

    @Override
    public Vector3 force(double x, double y, double z) {
        double mu = viscosity(x, y, z);
        Vector3 pressureGradient = Vector3.of(
                y * z * (1 + 3 * x * x * y * y), x * z * (1 + 3 * x * x * y * y), x * y * (1 + x * x * y * y));
        Vector3 laplacian = Vector3.of(2 + 6 * x * y, 2 + 2 * x * x + 2 * y * y, -10 * y * z);
        Tensor3 viscousStress = new FlowState(Vector3.ZERO, at(x, y, z).velocityGradient(), 0).stress(mu);
        return pressureGradient
                .minus(laplacian.times(mu))
                .plus(viscousStress
                        .times(Vector3.of(1 - 2 * x, 1 - 2 * y, 1 - 2 * z))
                        .times(beta));
    }
}
