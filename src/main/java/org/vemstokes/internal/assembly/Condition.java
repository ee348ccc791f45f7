package org.vemstokes.internal.assembly;

import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;

/** A boundary condition. */
public sealed interface Condition {
    /** Which velocity components a condition prescribes. Where conditions meet, an earlier kind prevails. */
    enum Kind {
        ALL,
        NORMAL,
        TANGENTIAL,
        NONE;

        boolean letsFluidThrough() {
            return this == TANGENTIAL || this == NONE;
        }
    }

    default Kind kind() {
        if (this instanceof Slip) {
            return Kind.NORMAL;
        }
        if (this instanceof Pressure) {
            return Kind.TANGENTIAL;
        }
        return this instanceof Traction ? Kind.NONE : Kind.ALL;
    }

    record NoSlip() implements Condition {}

    record Velocity(VectorField value) implements Condition {}

    record Slip() implements Condition {}

    record Pressure(ScalarField value) implements Condition {}

    record Traction(VectorField value) implements Condition {}
}
