package org.vemstokes.internal.solve;

import org.vemstokes.internal.bddc.BddcChoices;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.Terms;

/** Factors a small problem outright, and gives any other to BDDC. */
final class AutomaticStrategy implements Strategy {
    private static final int LARGEST_DIRECT = 25_000;

    @Override
    public SolverPlan plan(Task task) {
        Settings settings = task.settings();
        boolean asksForBddc = settings.partition != null
                || !settings.bddc.equals(BddcChoices.NONE)
                || settings.communicator.size() > 1;
        if (!asksForBddc
                && !settings.limitsIterations()
                && VirtualSpace.unknownCount(task.data().mesh(), settings.degree)
                        <= largestDirect(task.data().terms())) {
            SolverPlan direct = new DirectStrategy().plan(task);
            if (!Footprint.exceeds(direct, Footprint.TIGHT)) {
                return direct;
            }
        }
        return new BddcStrategy().plan(task);
    }

    /** Factors pay sooner where they serve many solves: some hundreds for steady inertia, and one a time step. */
    private static int largestDirect(Terms terms) {
        int steady = terms.density() > 0 ? 4 : 1;
        return LARGEST_DIRECT * (terms.mass() > 0 && !terms.isShearDependent() ? 2 : steady);
    }
}
