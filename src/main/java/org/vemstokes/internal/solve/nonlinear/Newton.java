package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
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
 * overshoot, and raises the density in stages where the whole of it is out of reach.
 */
public final class Newton {
    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_IN_A_STAGE = 25;
    private static final double LEAST_STAGE = 1.0 / 64;
    private static final double STAGE_REDUCTION = 1e-2;
    private static final double LOOSEST_WITH_INERTIA = 3e-2;
    private static final double LOOSEST = 1e-4;

    /** A start that the flow has fallen this far below is of no use, and may never reach a fluid at rest. */
    private static final double OUTLIVED = 1e-6;

    /** Steps that are below this share of the flow, and lead nowhere, are the rounding of the cells' matrices. */
    private static final double JITTER = 1e-3;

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
    private double jitter;
    private double lambdaMin = Double.NaN;
    private double lambdaMax = Double.NaN;

    private Newton(LinearSolves solves, Equations equations, @Nullable Iterate start) {
        this.solves = solves;
        this.equations = equations;
        this.limit = Math.min(MOST_ITERATIONS, solves.control().maxIterations());
        this.current = start == null
                ? equations.atRest(1)
                : equations.at(withBoundaryValues(start, solves, equations.prescribed), null, density(equations));
        this.admissible = start != null
                && current.state().isFreeOfDivergence()
                && current.borders().isEmpty();
    }

    /** Solves a steady problem, from a flow nearby if there is one. */
    public static LastIterate solve(LinearSolves solves, FlowData data, double[] prescribed, @Nullable Iterate start) {
        return solve(solves, new Equations(solves, data, prescribed, i -> CondensedCell.NO_LOAD, 0), start);
    }

    static LastIterate solve(LinearSolves solves, Equations equations, @Nullable Iterate start) {
        Newton newton = new Newton(solves, equations, start);
        if (start != null) {
            if (newton.iterate(true, MOST_IN_A_STAGE)) {
                return newton.outcome();
            }
            newton.current = equations.atRest(1);
            newton.admissible = false;
        }
        return newton.fromRest();
    }

    private static double density(Equations equations) {
        return equations.data.terms().density();
    }

    private static Iterate withBoundaryValues(Iterate start, LinearSolves solves, double[] prescribed) {
        boolean[] given = solves.discretisation().givenUnknowns();
        double[] velocity = new double[given.length];
        Arrays.setAll(velocity, i -> given[i] ? prescribed[i] : start.x().velocity()[i]);
        return new Iterate(new SaddleVector(velocity, start.x().pressure().clone()), start.rotations());
    }

    private LastIterate fromRest() {
        double density = density(equations);
        if (!creep()) {
            return stalled("");
        }
        if (equations.data.terms().isShearDependent() && !iterate(density == 0, MOST_ITERATIONS)) {
            return stalled(
                    "Check that the stress rises with the shear rate, or use a milder law, such as an index nearer"
                            + " to 1 or a smaller M");
        }
        double reached = density == 0 ? 1 : 0;
        double stage = 1;
        for (Iterate last = current.flow(); reached < 1; ) {
            double share = Math.min(1, reached + stage);
            current = equations.at(last, null, share * density);
            if (iterate(share == 1, MOST_IN_A_STAGE)) {
                last = current.flow();
                reached = share;
                stage *= 1.5;
                continue;
            }
            stage = (share - reached) / 2;
            if (stage < LEAST_STAGE || outerIterations >= limit || linearFailures >= 2) {
                return stalled(String.format(
                        Locale.ROOT,
                        "A steady flow was found up to %.0f%% of the density. At this Reynolds number there may be none, or"
                                + " the mesh may be too coarse for it: refine the mesh, or step in time",
                        100 * reached));
            }
        }
        return outcome();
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
                current = equations.at(flow, current, 0);
                admissible = current.state().isFreeOfDivergence();
                return true;
            }
            current = equations.atRest(better.getAsDouble());
        }
    }

    /** Iterates at the current density: to the tolerance, or only far enough to start the next stage from. */
    private boolean iterate(boolean last, int most) {
        double tolerance = solves.control().tolerance();
        StoppingRule rule = new StoppingRule(
                last
                        ? tolerance
                        : Math.max(
                                tolerance, STAGE_REDUCTION * current.balance().relativeResidual()));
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
            double forcing = Math.min(current.density() > 0 ? LOOSEST_WITH_INERTIA : LOOSEST, ratio * ratio / 2);
            double excess = rule.excess(current.balance());
            // A rough step of multigrid need not lower a creeping flow's potential, which only the last few can afford.
            double enough = last || current.density() > 0 ? 0.5 / excess : 0;
            outerIterations++;
            LinearSolves.Factored system = factored();
            if (system == null) {
                return false;
            }
            NewtonStep.Result result = new NewtonStep(solves, current, equations.convection, system)
                    .solve(
                            Math.min(1, Math.max(forcing, enough)),
                            current.balance().residual().excess(tolerance) < excess,
                            admissible);
            count(system, result);
            if (!result.converged()) {
                return false;
            }
            double share = speed(result.step()) / speed(current.flow());
            boolean near = admissible && share <= JITTER && new StoppingRule(JITTER).isMet(current.balance());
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
            solves.control()
                    .listener()
                    .outerIteration(outerIterations, current.balance().relativeResidual());
        }
        return false;
    }

    private double speed(Iterate flow) {
        return solves.discretisation().largest(flow.x().velocity());
    }

    private LinearSolves.@Nullable Factored factored() {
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
        boolean inertia = current.density() > 0;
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
        RefinedSolution result = new RefinedSolution(current.state(), true, innerIterations, lambdaMin, lambdaMax);
        LostDigits digits = LostDigits.of(solves.discretisation(), current.data(), current.loads(), current.state())
                .atLeast(equations.isOutOfRange(current.flow()) ? 1 : jitter);
        return new LastIterate(
                current.assembly(), current.data(), current.loads(), result, hierarchy, outerIterations, digits, null);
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
