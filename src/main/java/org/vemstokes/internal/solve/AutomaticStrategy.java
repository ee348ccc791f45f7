package org.vemstokes.internal.solve;

import org.vemstokes.internal.bddc.BddcChoices;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.Terms;

/** Factors a small problem outright, gives one of well-shaped cells and a mild or smooth contrast to multigrid, and any other to BDDC. */
final class AutomaticStrategy implements Strategy {
    private static final int LARGEST_DIRECT = 25_000;

    /** Up to this smooth contrast, multigrid takes at most about 90 iterations, and no longer than BDDC. */
    private static final double LARGEST_CONTRAST = 1e8;

    @Override
    public SolverPlan plan(Task task) {
        Settings settings = task.settings();
        boolean asksForBddc = settings.partition != null
                || !settings.bddc.equals(BddcChoices.NONE)
                || settings.communicator.size() > 1;
        boolean small = VirtualSpace.unknownCount(task.data().mesh(), settings.degree)
                <= largestDirect(task.data().terms());
        if (asksForBddc || (small && settings.limitsIterations())) {
            return new BddcStrategy().plan(task);
        }
        if (small) {
            SolverPlan direct = new DirectStrategy().plan(task);
            if (!Footprint.exceeds(direct, Footprint.TIGHT)) {
                return direct;
            }
        }
        return suitsMultigrid(task)
                ? new FallbackPlan(new MultigridStrategy().plan(task), settings, task.data(), task.placement())
                : new BddcStrategy().plan(task);
    }

    /** A star's factor grows as the fourth power of the degree, so higher degrees stay with BDDC. */
    private static boolean suitsMultigrid(Task task) {
        Difficulty difficulty = Difficulty.of(task.data(), task.parallel());
        return task.settings().degree == 2
                // Cut cells are thin only at the walls, where most of their unknowns are prescribed.
                && (difficulty.shape() != Difficulty.Shape.STRETCHED
                        || task.data().mesh().source().isPresent())
                && difficulty.coefficients() != Difficulty.Variation.ROUGH
                && difficulty.contrast() <= LARGEST_CONTRAST;
    }

    /** Factors pay sooner where they serve many solves: some hundreds for inertia, and one a time step. */
    private static int largestDirect(Terms terms) {
        return LARGEST_DIRECT * (terms.density() > 0 ? 4 : terms.mass() > 0 && !terms.isShearDependent() ? 2 : 1);
    }
}
