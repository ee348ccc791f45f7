package org.vemstokes.internal.solve.nonlinear;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.element.Tangent;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Balance;
import org.vemstokes.internal.saddle.Equilibrium;
import org.vemstokes.internal.solve.border.BorderEquations;

/**
 * The equations at one flow: their residual, and the symmetric part of their derivative.
 *
 * @param tangents by own cell, null where the viscosity is constant
 * @param convection null without inertia
 * @param state its balance counts the rotation moments too
 */
record Linearisation(
        Iterate flow,
        FlowData data,
        Assembly assembly,
        @Nullable Tangent[] tangents,
        Inertia.@Nullable Linear convection,
        Loads loads,
        Iterate residual,
        BorderEquations borders,
        ResidualScale scale,
        Equilibrium.State state) {
    boolean hasInertia() {
        return convection != null;
    }

    Balance balance() {
        return state.balance();
    }

    double norm() {
        return balance().error().scaled();
    }
}
