package org.vemstokes.internal.problem;

import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/**
 * A velocity of one degree and a pressure of one less, both of size about 1 within {@code length / 2} of the centre
 * if the viscosity equals the length. The velocity is a sum of shear flows {@code a (b . x + c)^k} with a across b.
 */
public record PolynomialFlow(int degree, Vector3 centre, double length, double viscosity) implements ManufacturedFlow {
    private record Shear(Vector3 along, Vector3 across, double offset) {}

    private static final Shear[] SHEARS = {
        new Shear(Vector3.of(0.8, -0.4, 0.4), Vector3.of(0.5, 0.7, -0.3), 0.5),
        new Shear(Vector3.of(0.3, 0.9, 0.3), Vector3.of(0.8, -0.4, 0.4), -0.4),
        new Shear(Vector3.of(0.6, 0.3, -0.6), Vector3.of(0.3, 0.6, 0.6), 0.45)
    };
    private static final Vector3 PRESSURE_SLOPE = Vector3.of(1.1, -0.8, 0.7);
    private static final double PRESSURE_OFFSET = 0.3;

    @Override
    public FlowState at(double x, double y, double z) {
        Vector3 point = scaled(x, y, z);
        Vector3 velocity = Vector3.ZERO;
        Vector3[] rows = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};
        for (Shear shear : SHEARS) {
            double s = shear.across.dot(point) + shear.offset;
            double power = Math.pow(s, degree - 1);
            velocity = velocity.plus(shear.along.times(s * power));
            for (int row = 0; row < 3; row++) {
                rows[row] = rows[row].plus(shear.across.times(shear.along.get(row) * degree * power / length));
            }
        }
        double pressure = viscosity / length * Math.pow(PRESSURE_SLOPE.dot(point) + PRESSURE_OFFSET, degree - 1);
        return new FlowState(velocity, new Tensor3(rows[0], rows[1], rows[2]), pressure);
    }

    @Override
    public double viscosity(double x, double y, double z) {
        return viscosity;
    }

    @Override
    public Vector3 force(double x, double y, double z) {
        Vector3 point = scaled(x, y, z);
        Vector3 force =
                PRESSURE_SLOPE.times((degree - 1) * Math.pow(PRESSURE_SLOPE.dot(point) + PRESSURE_OFFSET, degree - 2));
        for (Shear shear : SHEARS) {
            double curvature = degree * (degree - 1) * Math.pow(shear.across.dot(point) + shear.offset, degree - 2);
            force = force.minus(shear.along.times(curvature * shear.across.dot(shear.across)));
        }
        return force.times(viscosity / (length * length));
    }

    private Vector3 scaled(double x, double y, double z) {
        return Vector3.of(x, y, z).minus(centre).times(1 / length);
    }
}
