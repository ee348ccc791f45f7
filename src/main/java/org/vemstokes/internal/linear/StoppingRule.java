package org.vemstokes.internal.linear;

/**
 * When an iteration has done enough, be it a Krylov method, a refinement or Newton's. The scaled residual must fall to the
 * tolerance, but any one norm is blind somewhere, so three more things are checked: the plain forces, which secure the stress
 * in stiff regions; the velocity, which secures the flow in soft ones; and the pressure, whose error narrow channels magnify.
 * One rule serves one iteration.
 */
public final class StoppingRule {
    /** How many times the tolerance the further checks allow, and a true residual where a solver has met the rule on its own. */
    public static final double SLACK = 10;

    private static final double PRESSURE_SLACK = 30;

    /** A constant pressure never converges relative to its own variation, so the extra effort has a limit. */
    private static final double MOST_FOR_PRESSURE = 1e-5;

    private final double tolerance;

    /** The residual's excess at which the pressure is looked at again. */
    private double nextLook = 1;

    public StoppingRule(double tolerance) {
        this.tolerance = tolerance;
    }

    public boolean isMet(Evidence evidence) {
        double residual = evidence.residual().excess(tolerance);
        if (!(residual <= nextLook && guards(evidence) <= 1)) {
            return false;
        }
        double pressure =
                residual <= MOST_FOR_PRESSURE ? 0 : evidence.pressure().excess(PRESSURE_SLACK * tolerance);
        if (pressure <= 1) {
            return true;
        }
        // A look can cost as much as an iteration, so the next one waits until it can succeed.
        nextLook = Math.max(MOST_FOR_PRESSURE, residual / pressure);
        return false;
    }

    /** The factor by which the error must still fall, as far as that is known. */
    public double excess(Evidence evidence) {
        double residual = evidence.residual().excess(tolerance);
        return Math.max(residual / nextLook, guards(evidence));
    }

    private double guards(Evidence evidence) {
        return Math.max(
                evidence.forces().excess(SLACK * tolerance), evidence.velocity().excess(SLACK * tolerance));
    }

    /** The error that is left after a step: the sum of all later ones, each smaller than the last by the rate. */
    public static double errorAfter(double step, double rate) {
        return rate < 1 ? step * rate / (1 - rate) : step;
    }
}
