package org.vemstokes.internal.assembly;

import java.util.Arrays;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Passes between an assembly's condensed system and vectors over one cell's unknowns: rotation moments, kept nodal
 * components and divergence moments. A cell is named by its place among the rank's own.
 */
public record CellVectors(Assembly assembly) {
    private SaddleStructure structure() {
        return assembly.system().structure();
    }

    public Loads noLoads() {
        return new Loads(SaddleVector.zero(structure()), CondensedCell.NO_LOAD, 0);
    }

    /** Adds the rotation moments that are in equilibrium with the nodes and the loads. */
    public Iterate complete(SaddleVector x, Loads loads, Parallel parallel) {
        int count = assembly.discretisation.space.rotationMoments();
        double[] rotations = new double[count * structure().cellCount()];
        if (count > 0) {
            assembly.forCells(
                    parallel,
                    i -> System.arraycopy(assembly.inner(i, loads, x), 0, rotations, count * assembly.cells[i], count));
        }
        return new Iterate(x, rotations);
    }

    /** The condensed system's residual, and how far each rotation moment is from equilibrium. */
    public Iterate residual(Iterate flow, Loads loads, Parallel parallel) {
        return new Iterate(
                assembly.system().residual(loads.rightHandSide(), flow.x(), parallel),
                rotationDefects(flow, loads, parallel));
    }

    public double[] rotationDefects(Iterate flow, Loads loads, Parallel parallel) {
        double[] rotations = complete(flow.x(), loads, parallel).rotations();
        Matrices.addScaled(-1, flow.rotations(), rotations);
        return rotations;
    }

    /** A flow's unknowns in a cell. */
    public static double[] values(Discretisation discretisation, int cell, Iterate flow) {
        return values(
                discretisation,
                cell,
                flow.x().velocity(),
                flow.rotations(),
                discretisation.space.rotationMoments() * cell);
    }

    static double[] values(FullSolution solution, int cell) {
        return values(solution.discretisation(), cell, solution.velocity(), solution.inner(cell), 0);
    }

    private static double[] values(
            Discretisation discretisation, int cell, double[] velocity, double[] rotations, int firstRotation) {
        int count = discretisation.space.rotationMoments();
        int[] unknowns = discretisation.elementUnknowns(cell);
        double[] values = new double[count + unknowns.length + discretisation.space.divergenceMoments()];
        System.arraycopy(rotations, firstRotation, values, 0, count);
        for (int j = 0; j < unknowns.length; j++) {
            values[count + j] = velocity[unknowns[j]];
        }
        return values;
    }

    /** For each free row of an own cell's matrix, the cell's unknowns if that one alone is 1. */
    public double[][] freeBasis(int place) {
        Discretisation discretisation = assembly.discretisation;
        int cell = assembly.cells[place];
        int count = discretisation.space.rotationMoments();
        int[] unknowns = discretisation.elementUnknowns(cell);
        return Arrays.stream(structure().cellUnknowns(cell))
                .filter(unknown -> !structure().prescribed()[unknown])
                .mapToObj(unknown -> {
                    double[] nodal = new double[unknowns.length];
                    Arrays.setAll(nodal, j -> unknowns[j] == unknown ? 1 : 0);
                    double[] values = new double[count + nodal.length + discretisation.space.divergenceMoments()];
                    System.arraycopy(nodal, 0, values, count, nodal.length);
                    if (count > 0) {
                        System.arraycopy(assembly.unloaded(place, nodal), 0, values, 0, count);
                    }
                    return values;
                })
                .toArray(double[][]::new);
    }
}
