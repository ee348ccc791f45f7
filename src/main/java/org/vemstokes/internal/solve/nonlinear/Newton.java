package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.LostDigits;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.linear.StoppingRule;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Newton's method for a shear-dependent viscosity and for inertia. It starts from a creeping flow, shortens steps that
 * overshoot, and falls back on {@link PseudoTime} where a steady flow with inertia is out of its reach.
 */
public final class Newton {
    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_IN_AN_ATTEMPT = 25;
    private static final int MOST_LINEAR_FAILURES = 3;

    private static final double LOOSEST_WITH_INERTIA = 3e-2;
    private static final double LOOSEST = 1e-4;
    private static final double BEFORE_INERTIA = 1e-2;

    /** A start that the flow has fallen this far below is of no use, and may never reach a fluid at rest. */
    private static final double OUTLIVED = 1e-6;

    /** Steps that are below this share of the flow, and lead nowhere, are the rounding of the cells' matrices. */
    private static final double JITTER = 1e-3;

    /** Below this share they are rounding, whatever the residual: a uniform flow bears no load to hold that against, and its convection cancels. */
    private static final double STILL = 1e-10;

    private static final int FRUITLESS_STEPS = 3;

    private final LinearSolves solves;
    private final Equations equations;
    private final int limit;
    private Linearisation current;
    private SaddleSolver.Hierarchy hierarchy = SaddleSolver.Hierarchy.FLAT;
    /** Whether the current flow is known to have the right flux through every cell and group. */
    private boolean admissible;

    private boolean singular;
    private int outerIterations;
    private int innerIterations;
    private int linearFailures;
    private @Nullable NewtonStep lastStep;
    private double jitter;
    private double lambdaMin = Double.NaN;
    private double lambdaMax = Double.NaN;

    private Newton(LinearSolves solves, Equations equations, @Nullable Iterate start) {
        this.solves = solves;
        this.equations = equations;
        this.limit = Math.min(MOST_ITERATIONS, solves.control().maxIterations());
        this.current = start == null ? equations.atRest(1) : near(start);
    }

    private Linearisation near(Iterate start) {
        Linearisation at = equations.at(withBoundaryValues(start, solves, equations.prescribed), null, true);
        admissible = at.state().isFreeOfDivergence() && at.borders().isEmpty();
        return at;
    }

    /** Solves a steady problem, from a flow nearby if there is one. */
    public static LastIterate solve(LinearSolves solves, FlowData data, double[] prescribed, @Nullable Iterate start) {
        return solve(solves, new Equations(solves, data, prescribed, i -> CondensedCell.NO_LOAD, 0, null), start).last;
    }

    /** With the equations linearised at or near the last flow, unless those are singular. They may take a set-up. */
    record Solved(LastIterate last, Supplier<@Nullable NewtonStep> step) {}

    static Solved solve(LinearSolves solves, Equations equations, @Nullable Iterate start) {
        boolean creepsFirst = start == null || equations.needsProfile();
        Newton newton = new Newton(solves, equations, creepsFirst ? null : start);
        if (!creepsFirst) {
            if (newton.attempt()) {
                return new Solved(newton.outcome(), newton::linearised);
            }
            newton.current = equations.atRest(1);
            newton.admissible = false;
        }
        LastIterate last = newton.fromRest(creepsFirst ? start : null);
        return new Solved(last, newton::linearised);
    }

    private static Iterate withBoundaryValues(Iterate start, LinearSolves solves, double[] prescribed) {
        boolean[] given = solves.discretisation().givenUnknowns();
        double[] velocity = new double[given.length];
        Arrays.setAll(velocity, i -> given[i] ? prescribed[i] : start.x().velocity()[i]);
        return new Iterate(new SaddleVector(velocity, start.x().pressure().clone()), start.rotations());
    }

    /** A start is tried once the creeping flow is known. */
    private LastIterate fromRest(@Nullable Iterate start) {
        if (!creep()) {
            return stalled("");
        }
        if ((equations.data.terms().isShearDependent() || equations.needsProfile())
                && !iterate(!equations.hasInertia() || equations.needsProfile(), MOST_ITERATIONS)) {
            return stalled(
                    "Check that the stress rises with the shear rate, or use a milder law, such as an index nearer"
                            + " to 1 or a smaller M");
        }
        if (!equations.hasInertia()) {
            return outcome();
        }
        Iterate creeping = current.flow();
        Inertia inertia = equations.inertia;
        if (inertia != null) {
            inertia.setProfile(i -> solves.values(i, creeping));
        }
        if (start != null) {
            current = near(start);
            if (attempt()) {
                return outcome();
            }
            admissible = true;
        }
        current = equations.at(creeping, null, true);
        if (attempt()) {
            return outcome();
        }
        if (inertia == null) {
            return stalled("Use a shorter time step, or a finer mesh");
        }
        current = equations.at(creeping, null, true);
        // A singular system at an earlier flow says nothing of these steps.
        singular = false;
        return PseudoTime.march(this, solves, equations, inertia)
                ? outcome()
                : stalled(
                        "At this Reynolds number there may be no steady flow, or the mesh may be too coarse for it: refine the mesh, or step in time."
                                + " If an eddy reaches an outlet, move that downstream");
    }

    /** Iterates from the current flow, for as long as that is worth trying. */
    boolean attempt() {
        return iterate(true, MOST_IN_AN_ATTEMPT);
    }

    Linearisation current() {
        return current;
    }

    boolean hasStepsLeft() {
        return outerIterations < limit && linearFailures < MOST_LINEAR_FAILURES && !singular;
    }

    /** Where a rough step with another convective term would lead, or null if it was not found. */
    @Nullable
    Linearisation trial(Inertia.Linear term) {
        outerIterations++;
        LinearSolves.Factored system = factored();
        if (system == null) {
            return null;
        }
        NewtonStep.Result result = stepWith(system, term).solve(current, LOOSEST_WITH_INERTIA, false, admissible);
        count(system, result);
        return result.converged() ? equations.after(current, 1, result.step()) : null;
    }

    /** Goes on from a {@link #trial}. */
    void accept(Linearisation next) {
        current = next;
        admissible = true;
        tell();
    }

    private void tell() {
        solves.control()
                .listener()
                .outerIteration(outerIterations, current.balance().relativeResidual());
    }

    /**
     * Finds the Newtonian flow to start from. A unit shear rate means nothing in particular, so the rate of its viscosity is
     * changed until it is about the flow's own.
     */
    private boolean creep() {
        StartingRate search = new StartingRate(equations.data);
        while (true) {
            LinearSolves.Factored system = factored();
            if (system == null) {
                return false;
            }
            LastIterate linear =
                    solves.solve(system, current.data(), current.loads(), equations.prescribed, null, LOOSEST);
            RefinedSolution result = linear.result();
            count(
                    system,
                    new NewtonStep.Result(
                            current.flow(),
                            result.converged(),
                            result.iterations(),
                            result.lambdaMin(),
                            result.lambdaMax()));
            if (!result.converged()) {
                return false;
            }
            Iterate flow = linear.iterate(solves.parallel());
            OptionalDouble better = search.after(equations.typicalRate(flow));
            if (better.isEmpty()) {
                current = equations.at(flow, current, false);
                admissible = current.state().isFreeOfDivergence();
                return true;
            }
            current = equations.atRest(better.getAsDouble());
        }
    }

    /** Iterates to the tolerance, or only far enough to add the inertia. */
    private boolean iterate(boolean last, int most) {
        double tolerance = solves.control().tolerance();
        StoppingRule rule = new StoppingRule(
                last
                        ? tolerance
                        : Math.max(tolerance, BEFORE_INERTIA * current.balance().relativeResidual()));
        double ratio = 1;
        double slowest = most == MOST_ITERATIONS ? 0 : OUTLIVED * speed(current.flow());
        double best = Double.POSITIVE_INFINITY;
        int fruitless = 0;
        for (int count = 0; Double.isFinite(current.norm()); count++) {
            if (admissible && rule.isMet(current.balance())) {
                return true;
            }
            if (outerIterations >= limit || count == most || speed(current.flow()) < slowest) {
                return false;
            }
            // The forcing term of Eisenstat and Walker (1996), which asks no more of a step than it can give.
            double forcing = equations.isLinear() && admissible
                    ? tolerance
                    : Math.min(current.hasInertia() ? LOOSEST_WITH_INERTIA : LOOSEST, ratio * ratio / 2);
            double excess = rule.excess(current.balance());
            // A rough step of multigrid need not lower a creeping flow's potential, which only the last few can afford.
            double enough = last ? 0.5 / excess : 0;
            outerIterations++;
            LinearSolves.Factored system = factored();
            if (system == null) {
                return false;
            }
            lastStep = stepWith(system, current.convection());
            NewtonStep.Result result = lastStep.solve(
                    current,
                    Math.min(1, Math.max(forcing, enough)),
                    current.balance().residual().excess(tolerance) < excess,
                    admissible);
            count(system, result);
            if (!result.converged()) {
                return false;
            }
            double share = speed(result.step()) / speed(current.flow());
            boolean near = admissible
                    && ((share <= JITTER && new StoppingRule(JITTER).isMet(current.balance()))
                            || (share <= STILL && current.hasInertia()));
            best = Math.min(best, current.norm());
            boolean advanced = advance(result.step(), rule);
            fruitless = near && current.norm() >= best ? fruitless + 1 : 0;
            if (fruitless == FRUITLESS_STEPS || (near && !advanced)) {
                jitter = last ? share : 0;
                return true;
            }
            if (!advanced) {
                return false;
            }
            admissible = true;
            ratio = rule.excess(current.balance()) / excess;
            if (!equations.isLinear()) {
                tell();
            }
        }
        return false;
    }

    private NewtonStep stepWith(LinearSolves.Factored system, Inertia.@Nullable Linear term) {
        return new NewtonStep(solves, system, current.data(), current.scale(), term);
    }

    private @Nullable NewtonStep linearised() {
        if (lastStep != null) {
            return lastStep;
        }
        LinearSolves.Factored system = factored();
        return system == null ? null : stepWith(system, current.convection());
    }

    private double speed(Iterate flow) {
        return solves.discretisation().largest(flow.x().velocity());
    }

    private LinearSolves.@Nullable Factored factored() {
        // Its factors must not stay beside the next.
        lastStep = null;
        try {
            return solves.systems().factored(current.assembly());
        } catch (BreakdownException e) {
            singular = true;
            return null;
        }
    }

    private void count(LinearSolves.Factored system, NewtonStep.Result result) {
        hierarchy = system.solver().hierarchy();
        innerIterations += result.iterations();
        lambdaMin = result.lambdaMin();
        lambdaMax = result.lambdaMax();
        linearFailures += result.converged() ? 0 : 1;
    }

    /**
     * Takes the step, or a part of it. A creeping flow minimises a convex potential, whose slope along the step tells an
     * overshoot. With inertia the residual must fall.
     */
    private boolean advance(Iterate step, StoppingRule rule) {
        double descent = work(current, step);
        boolean inertia = current.hasInertia();
        double length = 1;
        for (int trial = 0; trial < (inertia ? 3 : 12); trial++) {
            Linearisation next = equations.after(current, length, step);
            double ratio = current.scale().norm(next.residual()) / current.norm();
            double slope = work(next, step);
            if (!admissible || ratio < 1 - length / 10 || isNearer(next, rule) || (!inertia && slope >= -descent / 2)) {
                current = next;
                return true;
            }
            length *= inertia ? 0.5 : Math.max(0.1, Math.min(0.7, descent / (descent - slope)));
        }
        return false;
    }

    /** Once the scaled residual is small enough, it may be all rounding, and the rule's other measures decide. */
    private boolean isNearer(Linearisation next, StoppingRule rule) {
        return next.balance().residual().excess(solves.control().tolerance()) <= 1
                && rule.excess(next.balance()) <= Math.max(1, rule.excess(current.balance()));
    }

    private static double work(Linearisation at, Iterate step) {
        return at.assembly().system().dot(at.residual().x().velocity(), step.x().velocity());
    }

    private LastIterate outcome() {
        // What the borders bring shows as reactions, as after a linear solve.
        current.borders()
                .addLoads(
                        -1,
                        current.data(),
                        current.flow().x().velocity(),
                        current.state().residual().velocity());
        RefinedSolution result = new RefinedSolution(current.state(), true, innerIterations, lambdaMin, lambdaMax);
        LostDigits digits = LostDigits.of(solves.discretisation(), current.data(), current.loads(), current.state())
                .atLeast(equations.isOutOfRange(current.flow()) ? 1 : jitter);
        return new LastIterate(
                current.assembly(),
                current.data(),
                current.loads(),
                result,
                hierarchy,
                equations.isLinear() ? 0 : outerIterations,
                digits,
                null);
    }

    private LastIterate stalled(String advice) {
        int most = solves.control().maxIterations();
        String linear = linearFailures == 0
                ? singular ? "The viscosity's contrast has made the system singular to working precision. " : ""
                : "A linear solve did not converge within " + most + " iterations: allow more. ";
        return outcome()
                .failed(String.format(
                                Locale.ROOT,
                                "the nonlinear iteration stalled: after %d outer iterations the relative residual is %.2e,"
                                        + " for a tolerance of %.2e. %s%s",
                                outerIterations,
                                current.balance().relativeResidual(),
                                solves.control().tolerance(),
                                linearFailures == 0 && outerIterations >= most ? "Allow more iterations. " : linear,
                                advice)
                        .strip());
    }
}
