package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.vem.Stabilisation;

/** What to tell a user whose solve has failed. It names only what that run has not yet tried. */
final class Advice {
    private Advice() {}

    static String onStall(SolveReport report, Settings settings) {
        List<String> remedies = new ArrayList<>();
        boolean rounding = report.iterations() < settings.iterationLimit();
        remedies.add(
                rounding ? "Rounding errors keep it from going on: use a larger tolerance" : "Allow more iterations");
        if (settings.method == SolverMethod.BLOCK_SCHUR) {
            remedies.add("use the BDDC solver");
        } else if (report.subdomains() > 1) {
            remedies.add(
                    report.threshold().isEmpty()
                            ? "use the adaptive coarse space"
                            : report.threshold().getAsDouble() > 2 ? "use a lower threshold" : "use fewer subdomains");
            if (rounding) {
                remedies.add("use the direct solver");
            }
        }
        return String.join(", or ", remedies);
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
