package org.vemstokes.internal.problem;

import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/** The decaying flow of Ethier and Steinman at one time, with unit density. Its vorticity is parallel to its velocity. */
public record EthierSteinmanFlow(double viscosity, double time) implements ManufacturedFlow {
    private static final double A = Math.PI / 4;
    private static final double D = Math.PI / 2;

    /** The first component, and its derivatives along its three arguments. The others follow by cycling the axes. */
    private record Component(double value, double first, double second, double third) {}

    private Component component(double x, double y, double z) {
        double size = -A * Math.exp(-viscosity * D * D * time);
        double one = size * Math.exp(A * x);
        double other = size * Math.exp(A * z);
        double oneSine = one * Math.sin(A * y + D * z);
        double oneCosine = one * Math.cos(A * y + D * z);
        double otherSine = other * Math.sin(A * x + D * y);
        double otherCosine = other * Math.cos(A * x + D * y);
        return new Component(
                oneSine + otherCosine,
                A * (oneSine - otherSine),
                A * oneCosine - D * otherSine,
                D * oneCosine + A * otherCosine);
    }

    @Override
    public FlowState at(double x, double y, double z) {
        Component u = component(x, y, z);
        Component v = component(y, z, x);
        Component w = component(z, x, y);
        Vector3 velocity = Vector3.of(u.value, v.value, w.value);
        Tensor3 gradient = new Tensor3(
                Vector3.of(u.first, u.second, u.third),
                Vector3.of(v.third, v.first, v.second),
                Vector3.of(w.second, w.third, w.first));
        return new FlowState(velocity, gradient, -velocity.dot(velocity) / 2);
    }

    @Override
    public double viscosity(double x, double y, double z) {
        return viscosity;
    }

    @Override
    public Vector3 force(double x, double y, double z) {
        return Vector3.ZERO;
    }
}
