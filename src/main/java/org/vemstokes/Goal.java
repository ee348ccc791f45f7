package org.vemstokes;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.mesh.Vector3;

/** A result to be given with an error bar; see {@link StokesSolver#withGoals}. Goals of the same kind, group and pivot are equal. */
public final class Goal {
    final Quantity quantity;

    Goal(Quantity quantity) {
        this.quantity = quantity;
    }

    private static Goal of(Quantity.Kind kind, String group, Vector3 pivot) {
        return new Goal(new Quantity(kind, group, pivot));
    }

    /** Returns the goal of a group's {@link StokesSolution#flux flux}. */
    public static Goal flux(String group) {
        return of(Quantity.Kind.FLUX, Arguments.require(group, "group"), Vector3.ZERO);
    }

    /** Returns the goal of the {@link StokesSolution#force force} on a group. */
    public static Goal force(String group) {
        return of(Quantity.Kind.FORCE, Arguments.require(group, "group"), Vector3.ZERO);
    }

    /** Returns the goal of the {@link StokesSolution#torque torque} on a group. */
    public static Goal torque(String group, Vector3 pivot) {
        return of(Quantity.Kind.TORQUE, Arguments.require(group, "group"), Arguments.require(pivot, "pivot"));
    }

    /** Returns the goal of a group's {@link StokesSolution#meanPressure mean pressure}. */
    public static Goal pressure(String group) {
        return of(Quantity.Kind.PRESSURE, Arguments.require(group, "group"), Vector3.ZERO);
    }

    /** Returns the goal of the {@link StokesSolution#dissipation dissipation}, plus the power that any drag takes. */
    public static Goal dissipation() {
        return new Goal(Quantity.DISSIPATION);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Goal goal && quantity.equals(goal.quantity);
    }

    @Override
    public int hashCode() {
        return quantity.hashCode();
    }

    /** Returns the goal as the command line names it, such as {@code force:sphere}. */
    @Override
    public String toString() {
        return quantity.toString();
    }
}
