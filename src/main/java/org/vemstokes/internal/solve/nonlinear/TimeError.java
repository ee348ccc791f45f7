package org.vemstokes.internal.solve.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Estimates what the length of the steps costs. The error obeys the steps' own equations, loaded by the flow's third difference and by what the
 * extrapolated carrier missed. So one rough solve a step follows it as it builds up, is carried out, or is damped.
 */
final class TimeError {
    /** The third difference, times this and the mass of a step, is the scheme's truncation error. */
    private static final double TRUNCATION = 2.0 / 9;

    private static final double ROUGH = 0.03;

    /** A pressure whose range is below this share of what inertia could bring about is as good as uniform. */
    private static final double FLAT = 0.01;

    /** An error below this share of the flow is not worth a solve. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A sudden start spoils so many steps of any length. */
    private static final int SETTLING = 4;

    /** One step's equations, and the flow that they gave. */
    record Step(
            Assembly assembly,
            Supplier<@Nullable NewtonStep> equations,
            Iterate flow,
            FlowData problem,
            IntFunction<double[]> defect,
            IntToDoubleFunction kept) {}

    private final LinearSolves solves;
    private final Masses masses;

    /** The newest first. */
    private final List<Level> levels = new ArrayList<>();

    private Level earlier;
    private Level latest;
    private final double[] largestCharges;
    private double largest;
    private double worst;
    private final double[] worstCharges;
    private double highest;
    private double pressures;
    private double pressureErrors;
    private int steps;

    TimeError(LinearSolves solves, Masses masses, Level start) {
        this.solves = solves;
        this.masses = masses;
        this.latest = start.combined(0, 0, start, solves);
        this.earlier = latest;
        this.largestCharges = new double[start.charges().length];
        this.worstCharges = new double[largestCharges.length];
        this.largest = masses.norm(start);
        levels.add(start);
    }

    void observe(Level level, Step step) {
        levels.add(0, level);
        largest = Math.max(largest, masses.norm(level));
        Arrays.setAll(largestCharges, port -> Math.max(largestCharges[port], Math.abs(level.charges()[port])));
        if (++steps < 3) {
            return;
        }
        Level third = level.combined(1, -1, levels.remove(3), solves)
                .combined(1, -3, levels.get(1).combined(1, -1, levels.get(2), solves), solves);
        Level start = latest.beyond(earlier, 1.0 / 3, solves).combined(1, TRUNCATION, third, solves);
        NewtonStep equations = masses.norm(start) > NEGLIGIBLE * largest ? step.equations.get() : null;
        Iterate error = equations == null
                ? step.flow.combined(0, 0, step.flow)
                : equations.response(
                        step.assembly.plus(
                                new CellVectors(step.assembly).noLoads(),
                                i -> {
                                    double[] load = masses.load(i, start);
                                    Matrices.addScaled(1, step.defect.apply(i), load);
                                    return load;
                                },
                                solves.parallel()),
                        ROUGH);
        double[] charges = new double[largestCharges.length];
        Arrays.setAll(charges, port -> step.kept.applyAsDouble(port) * start.charges()[port]);
        earlier = latest;
        latest = new Level(solves.forCells(i -> solves.values(i, error)), charges);
        if (steps <= SETTLING + 1) {
            worst = 0;
            Arrays.fill(worstCharges, 0);
            pressures = 0;
            pressureErrors = 0;
        }
        worst = Math.max(worst, masses.norm(latest));
        Arrays.setAll(worstCharges, port -> Math.max(worstCharges[port], Math.abs(charges[port])));
        IntToDoubleFunction pressure = pressures(step.flow);
        highest = Math.max(highest, top(i -> Math.abs(pressure.applyAsDouble(i))));
        double[] heads = heads(step.problem);
        // Gravity's pressure must not hide the flow's, but a force that drives the flow builds none.
        pressures += Math.min(range(pressure), range(i -> pressure.applyAsDouble(i) - heads[i]));
        pressureErrors += range(pressures(error));
    }

    /** By own cell, the hydrostatic pressure of a problem's mean force. */
    private double[] heads(FlowData problem) {
        VectorField force = problem.force();
        PolyMesh mesh = solves.discretisation().space.mesh;
        int[] cells = solves.cells();
        double[] heads = new double[cells.length];
        if (force != null) {
            double[] mean = solves.parallel().sum(cells.length, 256, 3, (i, sums) -> {
                Vector3 at = mesh.cellCentroid(cells[i]);
                Vector3 part = force.at(at.x(), at.y(), at.z())
                        .times(mesh.cellVolume(cells[i]) / problem.mesh().volume());
                Arrays.setAll(sums, axis -> sums[axis] + part.get(axis));
            });
            solves.communicator().sum(mean);
            Vector3 gravity = Vector3.of(mean[0], mean[1], mean[2]);
            Arrays.setAll(
                    heads,
                    i -> gravity.dot(
                            mesh.cellCentroid(cells[i]).minus(problem.mesh().lowerCorner())));
        }
        return heads;
    }

    private IntToDoubleFunction pressures(Iterate flow) {
        return i -> flow.x().pressure()[solves.cells()[i]];
    }

    private double range(IntToDoubleFunction byCell) {
        return top(byCell) + top(i -> -byCell.applyAsDouble(i));
    }

    private double top(IntToDoubleFunction byCell) {
        return solves.communicator()
                .max(IntStream.range(0, solves.cells().length)
                        .mapToDouble(byCell)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
    }

    /** The largest of three shares: the velocity's in L2 and the charges', each at its worst, and the mean of the pressure's range. NaN before the third step. */
    double share() {
        if (steps < 3) {
            return Double.NaN;
        }

        // A fluid at rest under a pressure moves by that pressure's rounding, which no step resolves.
        double rounding = Math.ulp(highest);
        double share = masses.pressure(largest, 0) <= rounding
                ? 0
                : Math.max(
                        worst / largest, pressureErrors / Math.max(pressures, FLAT * masses.pressure(largest, steps)));
        for (int port = 0; port < worstCharges.length; port++) {
            share = largestCharges[port] <= rounding
                    ? share
                    : Math.max(share, worstCharges[port] / largestCharges[port]);
        }
        return share;
    }
}
