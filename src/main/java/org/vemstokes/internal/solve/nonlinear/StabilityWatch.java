package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.vemstokes.internal.problem.FlowData;

/**
 * Tells when extrapolated convection goes unstable. The defect of a step is the velocity that the extrapolation's error
 * would add in that step, over the largest velocity of the run, both in L2. It is large after a sudden start, and then
 * falls; where it is large and grows, the run is lost.
 */
final class StabilityWatch {
    private static final double LARGE = 0.03;
    private static final double HOPELESS = 1;

    /** The solves that a sudden start reaches through the extrapolation. */
    private static final int SETTLING = 4;

    /** A sudden change later on may raise the defect twice in a row. */
    private static final int RISES = 3;

    private final LinearSolves solves;
    private final double[] compliance;
    private double largestEnergy;
    private double defect;
    private double worst;
    private int steps;
    private int rises;

    /** {@code data} is on the solver's own cells. */
    StabilityWatch(LinearSolves solves, FlowData data) {
        this.solves = solves;
        this.compliance = new double[solves.cells().length];
        Arrays.setAll(compliance, i -> {
            int cell = solves.cells()[i];
            double size = Math.cbrt(data.mesh().cellVolume(cell));
            // The viscosity of a shear-dependent fluid is not known here, and leaving it out errs on the safe side.
            double viscosity = data.terms().isShearDependent() ? 0 : data.viscosity()[cell];
            return 1 / (data.terms().mass() + data.drag(cell) + viscosity / (size * size));
        });
    }

    /** Takes for each own cell the integrals of the squares of the velocity, and of the extrapolation's error. */
    void observe(double[][] squares) {
        double[] sums = new double[2];
        for (int i = 0; i < squares.length; i++) {
            sums[0] += squares[i][0];
            sums[1] += squares[i][1] * compliance[i] * compliance[i];
        }
        solves.communicator().sum(sums);
        largestEnergy = Math.max(largestEnergy, sums[0]);
        double next = sums[1] == 0 ? 0 : Math.sqrt(sums[1] / largestEnergy);
        steps++;
        rises = steps > SETTLING && next > defect ? rises + 1 : 0;
        defect = next;
        worst = steps > SETTLING ? Math.max(worst, defect) : 0;
    }

    Optional<String> failure() {
        boolean lost = !Double.isFinite(defect) || worst > HOPELESS || (defect > LARGE && rises >= RISES);
        return lost
                ? Optional.of(
                        "the run went unstable. Use a shorter time step, in which the fluid crosses less than about"
                                + " a third of a cell; if it does so already, refine the mesh")
                : Optional.empty();
    }

    Optional<String> warning() {
        double seen = Math.max(worst, defect);
        return seen > LARGE
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The time step may be too long for this flow's inertia: extrapolating the convection changed the"
                                + " velocity by up to %.0f%% in a step. Use a shorter one.",
                        100 * seen))
                : Optional.empty();
    }
}
