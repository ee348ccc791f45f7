package org.vemstokes.internal.problem;

import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;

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
        if (this instanceof Pressure || this instanceof FlowRate) {
            return Kind.TANGENTIAL;
        }
        if (this instanceof Periodic) {
            return Kind.PERIODIC;
        }
        return this instanceof Traction ? Kind.NONE : Kind.ALL;
    }

    /** Whether it lets any flux through, and so fixes the level of the pressure. */
    default boolean isOpen() {
        return this instanceof Pressure || this instanceof Traction;
    }

    /** Two conditions give the same matrix if this is equal for both. */
    default Object shape() {
        if (this instanceof FlowRate rate) {
            return new FlowRate(rate.group, 0);
        }
        return this instanceof PartialSlip || this instanceof Periodic ? this : kind();
    }

    record NoSlip() implements Condition {}

    record Velocity(VectorField value) implements Condition {}

    record Slip() implements Condition {}

    /** The shear stress is the viscosity times the sliding velocity over the length. */
    record PartialSlip(double length) implements Condition {}

    record Pressure(ScalarField value) implements Condition {}

    /** The group has one pressure, which lets this much in. */
    record FlowRate(String group, double inflow) implements Condition {}

    record Traction(VectorField value) implements Condition {}

    /** One of the two sides of a period. */
    record Periodic(String original, String image, boolean isImage) implements Condition {}
}
