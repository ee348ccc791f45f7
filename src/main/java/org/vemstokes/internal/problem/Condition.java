package org.vemstokes.internal.problem;

import java.util.List;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.mesh.Vector3;

/** A boundary condition. */
public sealed interface Condition {
    /** Which velocity components a condition prescribes. Where conditions meet, an earlier kind prevails. */
    enum Kind {
        ALL,
        NORMAL,
        TANGENTIAL,
        NONE,
        /** No boundary at all, for the fluid goes on a period away. */
        PERIODIC
    }

    default Kind kind() {
        if (this instanceof Slip || this instanceof PartialSlip) {
            return Kind.NORMAL;
        }
        if (this instanceof Pressure || this instanceof Port) {
            return Kind.TANGENTIAL;
        }
        if (this instanceof Periodic) {
            return Kind.PERIODIC;
        }
        return this instanceof Traction ? Kind.NONE : Kind.ALL;
    }

    /** Whether it lets any flux through, and so fixes the level of the pressure. */
    default boolean isOpen() {
        return this instanceof Pressure || this instanceof Traction || this instanceof Circuit;
    }

    /** Two conditions give the same matrix if this is equal for both. */
    default Object shape() {
        if (this instanceof Port port) {
            return List.of(getClass(), port.group());
        }
        if (this instanceof FreeBody body) {
            return body.group;
        }
        return this instanceof PartialSlip || this instanceof Periodic ? this : kind();
    }

    /** The same with nothing to drive a flow, but for so much that is fed to a port. */
    default Condition atRest(double inflow) {
        if (this instanceof FlowRate rate) {
            return new FlowRate(rate.group, inflow);
        }
        if (this instanceof Circuit circuit) {
            return new Circuit(circuit.group, circuit.proximal, circuit.capacitance, circuit.distal, 0, inflow);
        }
        if (this instanceof FreeBody body) {
            return new FreeBody(body.group, Vector3.ZERO);
        }
        if (this instanceof Pressure) {
            return new Pressure((x, y, z) -> 0);
        }
        if (this instanceof Traction) {
            return new Traction((x, y, z) -> Vector3.ZERO);
        }
        return this instanceof Velocity ? new NoSlip() : this;
    }

    record NoSlip() implements Condition {}

    /** A closed wall that moves rigidly, so that the fluid balances this force and exerts no torque about its centroid. */
    record FreeBody(String group, Vector3 force) implements Condition {}

    record Velocity(VectorField value) implements Condition {}

    record Slip() implements Condition {}

    /** The shear stress is the viscosity times the sliding velocity over the length. */
    record PartialSlip(double length) implements Condition {}

    record Pressure(ScalarField value) implements Condition {}

    /** A group with one pressure p, which lets {@code inflow - (p - level) / resistance} in. */
    sealed interface Port extends Condition {
        String group();

        double inflow();

        default double level() {
            return 0;
        }

        default double resistance() {
            return Double.POSITIVE_INFINITY;
        }
    }

    record FlowRate(String group, double inflow) implements Port {}

    /** Two resistances in series to a pressure, with a capacitance between them that only time steps feel. */
    record Circuit(String group, double proximal, double capacitance, double distal, double level, double inflow)
            implements Port {
        @Override
        public double resistance() {
            return proximal + distal;
        }
    }

    record Traction(VectorField value) implements Condition {}

    /** One of the two sides of a period. */
    record Periodic(String original, String image, boolean isImage) implements Condition {}
}
