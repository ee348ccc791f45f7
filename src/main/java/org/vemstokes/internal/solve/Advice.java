package org.vemstokes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.vem.Stabilisation;

/** What to tell a user whose solve has failed. It names only what that run has not yet tried. */
public final class Advice {
    private Advice() {}

    /** The whole message for a linear solve that has missed its tolerance. */
    public static String onStall(SolverFigures solver, RefinedSolution result, Settings settings) {
        boolean rounding = result.iterations() < settings.iterationLimit();
        // No tolerance helps a solver that has got nowhere.
        boolean nowhere = rounding
                && !(result.state().balance().relativeResidual() < 0.1)
                && !solver.remedies().isEmpty();
        List<String> remedies = new ArrayList<>(solver.remedies());
        if (nowhere) {
            remedies.set(0, "It makes no progress: " + remedies.get(0));
        } else {
            remedies.add(
                    0,
                    rounding
                            ? "Rounding errors keep it from going on: use a larger tolerance"
                            : "Allow more iterations");
        }
        remedies.addAll(rounding ? solver.roundingRemedies() : List.of());
        return String.format(
                Locale.ROOT,
                "the solver did not converge: after %d iterations the relative residual is %.2e, for a tolerance of %.2e%s. %s",
                result.iterations(),
                result.state().balance().relativeResidual(),
                settings.tolerance(),
                result.state().balance().relativeResidual() <= settings.tolerance()
                        ? ", but the forces or the velocity in some region miss it"
                        : "",
                String.join(", or ", remedies));
    }

    static String onBreakdown(BreakdownException breakdown, Settings settings, FlowData data) {
        List<String> causes = new ArrayList<>();
        if (!settings.stabilisation.equals(Stabilisation.TRACE)
                && !settings.stabilisation.equals(Stabilisation.D_RECIPE)) {
            causes.add("the stabilisation is not positive");
        }
        if (data.contrast() > 1e3) {
            causes.add("the viscosity's contrast, here " + (float) data.contrast() + ", is too extreme");
        }
        double withDrag = data.terms().permeability() == null ? 1 : new Coefficients(data).contrast();
        if (withDrag > 1e3 * data.contrast()) {
            causes.add("a permeability is too small beside the cells of freer fluid");
        }
        causes.add("the cells' aspect ratios are too extreme");
        causes.add("the boundary conditions barely hold the fluid");
        return "the system is singular to working precision (" + breakdown.getMessage() + "). Either "
                + String.join(", or ", causes);
    }
}
