package org.vemstokes.internal.nonlinear;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.element.CondensedElement;
import org.vemstokes.internal.saddle.RefinedSolution;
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
    private static final double DIVERGENCE = 1e-12;

    private final Operators operators;
    private final Equations equations;
    private final int limit;
    private Linearisation current;
    private Outcome.Coarse coarse = new Outcome.Coarse(1, 0);
    /** Whether the current flow is known to have the right flux through every cell and group. */
    private boolean admissible;

    private boolean singular;
    private int outerIterations;
    private int innerIterations;
    private int linearFailures;
    private double lambdaMin = Double.NaN;
    private double lambdaMax = Double.NaN;

    private Newton(Operators operators, Equations equations, @Nullable Iterate start) {
        this.operators = operators;
        this.equations = equations;
        this.limit = Math.min(MOST_ITERATIONS, operators.control().maxIterations());
        this.current = start == null
                ? equations.atRest()
                : equations.at(withBoundaryValues(start, operators, equations.prescribed), null, density(equations));
        this.admissible = start != null
                && current.divergence() <= DIVERGENCE
                && current.borders().isEmpty();
    }

    /** Solves a steady problem, from a flow nearby if there is one. */
    public static Outcome solve(Operators operators, FlowData data, double[] prescribed, @Nullable Iterate start) {
        return solve(operators, new Equations(operators, data, prescribed, i -> CondensedElement.NO_LOAD), start);
    }

    static Outcome solve(Operators operators, Equations equations, @Nullable Iterate start) {
        Newton newton = new Newton(operators, equations, start);
        if (start != null) {
            if (newton.iterate(true)) {
                return newton.outcome();
            }
            newton.current = equations.atRest();
            newton.admissible = false;
        }
        return newton.fromRest();
    }

    private static double density(Equations equations) {
        return equations.data.terms().density();
    }

    private static Iterate withBoundaryValues(Iterate start, Operators operators, double[] prescribed) {
        boolean[] given = operators.discretisation().givenUnknowns();
        double[] velocity = new double[given.length];
        Arrays.setAll(velocity, i -> given[i] ? prescribed[i] : start.x().velocity()[i]);
        return new Iterate(new SaddleVector(velocity, start.x().pressure().clone()), start.rotations());
    }

    private Outcome fromRest() {
        double density = density(equations);
        Iterate step = correction(LOOSEST * current.norm());
        if (step == null) {
            return stalled("");
        }
        current = equations.at(current.flow().combined(1, 1, step), current, 0);
        admissible = true;
        if (equations.data.terms().isShearDependent() && !iterate(density == 0)) {
            return stalled(
                    "Check that the stress rises with the shear rate, or use a milder law, such as an index nearer"
                            + " to 1 or a smaller M");
        }
        double reached = density == 0 ? 1 : 0;
        double stage = 1;
        for (Iterate last = current.flow(); reached < 1; ) {
            double share = Math.min(1, reached + stage);
            current = equations.at(last, null, share * density);
            if (iterate(share == 1)) {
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

    /** Iterates at the current density: to the tolerance, or only far enough to start the next stage from. */
    private boolean iterate(boolean last) {
        double enough = last ? 0 : STAGE_REDUCTION * current.relativeResidual();
        double ratio = 1;
        for (int count = 0; Double.isFinite(current.norm()); count++) {
            double target = Math.max(
                    Math.max(enough, operators.control().tolerance()) * current.reference(), current.rounding());
            if (current.norm() <= target && admissible) {
                return true;
            }
            if (outerIterations >= limit || (current.density() > 0 && count == MOST_IN_A_STAGE)) {
                return false;
            }
            // The forcing term of Eisenstat and Walker (1996), which asks no more of a step than it can give.
            double forcing = Math.min(current.density() > 0 ? LOOSEST_WITH_INERTIA : LOOSEST, ratio * ratio / 2);
            double before = current.relativeResidual();
            outerIterations++;
            Iterate step = correction(Math.max(forcing * current.norm(), target / 2));
            if (step == null || !advance(step)) {
                return false;
            }
            admissible = true;
            ratio = current.relativeResidual() / before;
            operators.control().listener().outerIteration(outerIterations, current.relativeResidual());
        }
        return false;
    }

    private @Nullable Iterate correction(double target) {
        Operators.Factored fixed = operators.fixed();
        Operators.Factored system;
        try {
            system = fixed == null ? operators.factorisation().apply(current.assembly()) : fixed;
        } catch (BreakdownException e) {
            singular = true;
            return null;
        }
        NewtonStep.Result result =
                new NewtonStep(operators, current, equations.convection, system).solve(target, admissible);
        coarse = Outcome.Coarse.of(system.solver());
        innerIterations += result.iterations();
        lambdaMin = result.lambdaMin();
        lambdaMax = result.lambdaMax();
        linearFailures += result.converged() ? 0 : 1;
        return result.converged() ? result.step() : null;
    }

    /**
     * Takes the step, or a part of it. A creeping flow minimises a convex potential, whose slope along the step tells an
     * overshoot. With inertia the residual must fall.
     */
    private boolean advance(Iterate step) {
        double descent = work(current, step);
        boolean inertia = current.density() > 0;
        double length = 1;
        for (int trial = 0; trial < (inertia ? 3 : 12); trial++) {
            Linearisation next = equations.at(current.flow().combined(1, length, step), current, current.density());
            double ratio = current.scale().norm(next.residual()) / current.norm();
            double slope = work(next, step);
            if (!admissible
                    || ratio < 1 - length / 10
                    || next.norm() <= next.rounding()
                    || (!inertia && slope >= -descent / 2)) {
                current = next;
                return true;
            }
            length *= inertia ? 0.5 : Math.max(0.1, Math.min(0.7, descent / (descent - slope)));
        }
        return false;
    }

    private static double work(Linearisation at, Iterate step) {
        return at.assembly().system().dot(at.residual().x().velocity(), step.x().velocity());
    }

    private Outcome outcome() {
        RefinedSolution result = new RefinedSolution(
                current.flow().x(),
                current.residual().x(),
                true,
                innerIterations,
                current.relativeResidual(),
                current.divergence(),
                100 * Math.max(current.norm(), current.rounding()),
                lambdaMin,
                lambdaMax);
        return new Outcome(current.assembly(), current.data(), current.loads(), result, coarse, outerIterations, null);
    }

    private Outcome stalled(String advice) {
        int most = operators.control().maxIterations();
        String linear = linearFailures == 0
                ? singular ? "The viscosity's contrast has made the system singular to working precision. " : ""
                : "A linear solve did not converge within " + most + " iterations: allow more. ";
        return outcome()
                .failed(String.format(
                                Locale.ROOT,
                                "the nonlinear iteration stalled: after %d outer iterations the relative residual is %.2e,"
                                        + " for a tolerance of %.2e. %s%s",
                                outerIterations,
                                current.relativeResidual(),
                                operators.control().tolerance(),
                                linearFailures == 0 && outerIterations >= most ? "Allow more iterations. " : linear,
                                advice)
                        .strip());
    }
}
