package org.vemstokes.internal.solve.border;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Equilibrium;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Solves a system with the few {@link Border borders} that flow rates, resistances, free bodies and free rigid motions add, by superposition. The
 * response to each is solved for once, so the solver below knows nothing of them. Without borders, it is that solver.
 */
public final class BorderedSolver {
    private static final int PASSES = 5;

    /** A body whose motion meets less than this share of its unknowns' own stiffness meets nothing but the solver's error. */
    private static final double UNRESISTED = 1e-7;

    private final SaddleSystem system;
    private final SaddleSolver solver;
    private final List<Border> borders;
    private final SaddleVector[] responses;
    /** What each response gives to each border's equation. It is symmetric to the solver's tolerance. */
    private final double[][] influence;

    /** The size of each one's diagonal entry, before any cancellation. */
    private final double[] diagonals;
    /** The response that failed, or else took the most iterations. */
    private @Nullable RefinedSolution hardest;

    public BorderedSolver(
            Discretisation discretisation,
            Assembly assembly,
            SaddleSolver solver,
            double tolerance,
            int maxIterations,
            Parallel parallel) {
        this.system = assembly.system();
        this.solver = solver;
        this.borders = Border.of(discretisation, assembly, parallel);
        this.responses = new SaddleVector[borders.size()];
        this.influence = new double[borders.size()][borders.size()];
        this.diagonals = new double[borders.size()];
        for (int j = 0; j < responses.length && (hardest == null || hardest.converged()); j++) {
            double[] unit = new double[responses.length];
            unit[j] = 1;
            SaddleVector zero = SaddleVector.zero(system.structure());
            RefinedSolution response = RefinedSolution.solve(
                    withSizes(unit, zero, zero.velocity(), parallel),
                    solver,
                    null,
                    tolerance,
                    maxIterations,
                    residual -> {});
            responses[j] = response.x();
            for (int i = 0; i < responses.length; i++) {
                influence[i][j] = equation(borders.get(i), response);
            }
            diagonals[j] =
                    borders.get(j) instanceof Border.Support support ? stiffness(support) : Math.abs(influence[j][j]);
            hardest = hardest == null || !response.converged() || response.iterations() > hardest.iterations()
                    ? response
                    : hardest;
        }
        if (hardest != null && hardest.converged() && !discretisation.bodies.isEmpty()) {
            Arguments.check(
                    Arrays.stream(Lapack.symmetric(scaledInfluence(assembly.problem()))
                                    .values())
                            .allMatch(value -> Math.abs(value) > UNRESISTED),
                    "nothing keeps the free body \""
                            + discretisation
                                    .bodies
                                    .get(0)
                                    .in(assembly.problem())
                                    .group()
                            + "\" and the fluid from drifting or turning together. Prescribe the velocity or no slip on another part of the boundary");
        }
    }

    private double stiffness(Border support) {
        double[] values = new double[system.structure().unknownCount()];
        support.addTo(1, values);
        return support.product(system, unknown -> values[unknown] * system.diagonal(unknown));
    }

    /**
     * As {@link RefinedSolution#solve}. The pressure of a group with a flow rate shows in the residual, as a reaction.
     * The iterations are those of the hardest of the solves that were added up.
     */
    public RefinedSolution solve(
            FlowData data,
            SaddleVector b,
            double[] prescribed,
            @Nullable SaddleVector start,
            double tolerance,
            int maxIterations,
            DoubleConsumer progress,
            Parallel parallel) {
        RefinedSolution slowest = hardest;
        if (slowest == null) {
            return RefinedSolution.solve(
                    new Equilibrium(system, b, prescribed, parallel),
                    solver,
                    start,
                    tolerance,
                    maxIterations,
                    progress);
        }
        if (!slowest.converged()) {
            return slowest;
        }
        double[] sizes = start == null
                ? borders.stream().mapToDouble(border -> border.level(data)).toArray()
                : sizesIn(start, b, parallel);
        SaddleVector guess = start;
        for (int pass = 1; ; pass++) {
            RefinedSolution part = RefinedSolution.solve(
                    withSizes(sizes, b, prescribed, parallel), solver, guess, tolerance, maxIterations, progress);
            if (!part.converged()) {
                return part;
            }
            slowest = part.iterations() > slowest.iterations() ? part : slowest;
            Equilibrium.State sum = superpose(data, part, b, prescribed, sizes, parallel);
            // Responses that cancel leave more than the tolerance, and more than rounding in the fluxes.
            boolean met = RefinedSolution.meets(sum, tolerance);
            if ((met && (sum.isFreeOfDivergence() || pass > 1)) || pass == PASSES) {
                for (int j = 0; j < sizes.length; j++) {
                    if (borders.get(j) instanceof Border.Inflow inflow) {
                        inflow.addTo(-sizes[j], sum.residual().velocity());
                    }
                }
                return new RefinedSolution(sum, met, slowest.iterations(), slowest.lambdaMin(), slowest.lambdaMax());
            }
            guess = sum.x();
        }
    }

    /** Adds the responses that make the borders' equations hold, to the solution and to their sizes. */
    private Equilibrium.State superpose(
            FlowData data,
            RefinedSolution part,
            SaddleVector b,
            double[] prescribed,
            double[] sizes,
            Parallel parallel) {
        double[] defects = new double[sizes.length];
        Arrays.setAll(defects, j -> {
            Border border = borders.get(j);
            return border.target(data)
                    - equation(border, part)
                    - border.conductance(data) * (sizes[j] - border.level(data));
        });
        double[] changes = solveInfluence(data, defects);
        Matrices.addScaled(1, changes, sizes);
        SaddleVector added = SaddleVector.zero(system.structure());
        addResponses(changes, added);
        Matrices.addScaled(1, part.x().velocity(), added.velocity());
        return withSizes(sizes, b, prescribed, parallel)
                .near(added.velocity(), part.state().pressure().plus(1, added.pressure()));
    }

    private Equilibrium withSizes(double[] sizes, SaddleVector b, double[] prescribed, Parallel parallel) {
        return new Equilibrium(system, loads(b, sizes), values(prescribed, sizes), parallel);
    }

    /**
     * Adds to a rough solution for the loads b, with zeros at the pins, the responses that free the pins and give the
     * multipliers' products these values.
     *
     * @return false if the responses could not be found
     */
    public boolean constrain(FlowData data, SaddleVector x, SaddleVector b, double[] products, Parallel parallel) {
        if (hardest == null || !hardest.converged()) {
            return hardest == null;
        }
        double[] residual = borders.stream().anyMatch(Border.Support.class::isInstance)
                ? system.residual(b, x, parallel).velocity()
                : b.velocity();
        double[] defects = new double[products.length];
        Arrays.setAll(
                defects,
                i -> borders.get(i) instanceof Border.Multiplier multiplier
                        ? products[i] - multiplier.product(system, x.velocity())
                        : -borders.get(i).product(system, residual));
        addResponses(solveInfluence(data, defects), x);
        return true;
    }

    private void addResponses(double[] sizes, SaddleVector x) {
        for (int j = 0; j < sizes.length; j++) {
            Matrices.addScaled(sizes[j], responses[j].velocity(), x.velocity());
            Matrices.addScaled(sizes[j], responses[j].pressure(), x.pressure());
        }
    }

    private double equation(Border border, RefinedSolution solution) {
        return border.product(
                system, (border instanceof Border.Support ? solution.state().residual() : solution.x()).velocity());
    }

    private double scale(FlowData data, int border) {
        return 1 / Math.sqrt(diagonals[border] + borders.get(border).conductance(data));
    }

    private double[][] scaledInfluence(FlowData data) {
        double[][] scaled = new double[influence.length][influence.length];
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < scaled.length; j++) {
                scaled[i][j] = scale(data, i)
                        * (influence[i][j] + (i == j ? borders.get(i).conductance(data) : 0))
                        * scale(data, j);
            }
        }
        return scaled;
    }

    private double[] solveInfluence(FlowData data, double[] defects) {
        double[] changes = new double[defects.length];
        Arrays.setAll(changes, i -> scale(data, i) * defects[i]);
        double[] solution = Lapack.solve(scaledInfluence(data), changes);
        Arrays.setAll(changes, i -> scale(data, i) * solution[i]);
        return changes;
    }

    /** The sizes that fit a start best, so that a good start is not spoilt. */
    private double[] sizesIn(SaddleVector start, SaddleVector b, Parallel parallel) {
        double[] residual = system.residual(b, start, parallel).velocity();
        return borders.stream()
                .mapToDouble(border -> {
                    if (border instanceof Border.Inflow inflow) {
                        return -inflow.product(system, residual)
                                / system.communicator().sum(Matrices.dot(inflow.weights(), inflow.weights()));
                    }
                    if (border instanceof Border.Motion motion) {
                        return motion.body().fit(start.velocity())[motion.mode()];
                    }
                    return border instanceof Border.Pin pin ? pin.product(system, start.velocity()) : 0;
                })
                .toArray();
    }

    private SaddleVector loads(SaddleVector b, double[] sizes) {
        double[] loads = b.velocity().clone();
        for (int j = 0; j < sizes.length; j++) {
            if (borders.get(j) instanceof Border.Multiplier multiplier) {
                multiplier.addTo(sizes[j], loads);
            }
        }
        return new SaddleVector(loads, b.pressure());
    }

    private double[] values(double[] prescribed, double[] sizes) {
        double[] values = prescribed.clone();
        for (int j = 0; j < sizes.length; j++) {
            if (borders.get(j) instanceof Border.Support support) {
                support.addTo(sizes[j], values);
            }
        }
        return values;
    }
}
