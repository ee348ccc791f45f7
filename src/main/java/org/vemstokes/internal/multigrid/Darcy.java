package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.FluxCorrection;
import org.vemstokes.internal.linear.FluxGraph;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;

/**
 * Darcy's law on the graph of the cells, which is what the Schur complement comes to over distances beyond a channel's width. A face's
 * mobility is the speed that a unit pressure gradient gives it, so drag and a time step's mass enter by themselves.
 */
final class Darcy {
    private static final double STRONG = 0.08;
    private static final int FLUXES_PER_TASK = 4096;

    /** The free fluxes in their order, between the cells by their places. */
    final FluxGraph graph;

    /** The free unknown of each flux. */
    final int[] numbers;

    /** What the weights of B are divided by here. */
    final double unit;

    final FluxCorrection correction;

    private final SmoothedAggregation laplacian;
    private final int cycles;

    Darcy(FreeUnknowns free, Hints hints, VelocityCycle velocity, Parallel parallel) {
        SaddleStructure structure = free.structure;
        this.numbers =
                parallel.select(free.count(), 4 * FLUXES_PER_TASK, i -> structure.fluxWeight(free.unknowns[i]) != 0);
        this.unit = numbers.length == 0 ? 1 : Matrices.unit(Math.abs(structure.fluxWeight(free.unknowns[numbers[0]])));
        this.graph = graph(free, parallel);
        double[] mobility = mobility(free, hints, velocity, parallel);
        // Under drag, a tetrahedron's other unknowns hold a single flux back, which a smooth gradient does not show.
        parallel.forEach(mobility.length, FLUXES_PER_TASK, flux -> {
            int cell = free.cells[Math.max(graph.sides()[2 * flux], graph.sides()[2 * flux + 1])];
            mobility[flux] /= hints.isTetrahedron(cell) ? 1 + hints.resistedShare(cell) : 1;
        });
        this.correction = new FluxCorrection(graph, mobility, parallel);
        BlockMatrix matrix = BlockMatrix.of(
                graph.cellCount(), graph.cellCount(), 1, 1, () -> (cell, row) -> addRow(cell, mobility, row), parallel);
        for (int root : correction.closedRoots()) {
            matrix.slab(root).values()[matrix.find(root, root)] *= 2;
        }
        double[] constants = new double[graph.cellCount()];
        Arrays.fill(constants, 1);
        this.laplacian = new SmoothedAggregation(matrix, constants, STRONG, parallel);
        // Each level loses some of the long waves, on which the flow through a large rock depends. Under drag all flow
        // does.
        this.cycles = Math.max(1, laplacian.levels() - 3) + (velocity.resisted ? 1 : 0);
    }

    private FluxGraph graph(FreeUnknowns free, Parallel parallel) {
        int[] places = new int[free.cells.length];
        for (int place = 0; place < places.length; place++) {
            places[free.cells[place]] = place;
        }
        int[] unknowns = new int[numbers.length];
        int[] sides = new int[2 * numbers.length];
        double[] weights = new double[numbers.length];
        parallel.forRanges(numbers.length, FLUXES_PER_TASK, (from, to) -> {
            for (int flux = from; flux < to; flux++) {
                unknowns[flux] = free.unknowns[numbers[flux]];
                weights[flux] = free.structure.fluxWeight(unknowns[flux]) / unit;
                for (int side = 0; side < 2; side++) {
                    int cell = free.structure.fluxCell(unknowns[flux], side);
                    sides[2 * flux + side] = cell == SaddleStructure.NONE ? FluxGraph.OUTSIDE : places[cell];
                }
            }
        });
        return FluxGraph.of(places.length, unknowns, sides, weights);
    }

    /** By flux, its velocity under a unit force on it, when all around it are driven by the same pressure gradient. */
    private double[] mobility(FreeUnknowns free, Hints hints, VelocityCycle velocity, Parallel parallel) {
        float[] volumes = new float[numbers.length];
        float[] normals = new float[3 * numbers.length];
        double length = numbers.length == 0 ? 1 : hints.distance(graph.unknowns()[0]);
        parallel.forRanges(numbers.length, FLUXES_PER_TASK, (from, to) -> {
            double[] directions = new double[9];
            for (int flux = from; flux < to; flux++) {
                int unknown = graph.unknowns()[flux];
                volumes[flux] = (float) (Math.abs(graph.weights()[flux]) * hints.distance(unknown) / length);
                hints.directions(unknown / 3, directions);
                for (int axis = 0; axis < 3; axis++) {
                    normals[3 * flux + axis] = (float) directions[axis];
                }
            }
        });
        FloatSpace space = new FloatSpace(free.count(), parallel);
        LinearMap<float[]> inverse = velocity.inverse(space);
        float[] load = space.vector();
        float[] flow = space.vector();
        double[] mobility = new double[numbers.length];
        for (int axis : new int[] {0, 1, 2}) {
            parallel.forRanges(numbers.length, FLUXES_PER_TASK, (from, to) -> {
                for (int flux = from; flux < to; flux++) {
                    load[numbers[flux]] = volumes[flux] * normals[3 * flux + axis];
                }
            });
            inverse.apply(load, flow);
            parallel.forRanges(numbers.length, FLUXES_PER_TASK, (from, to) -> {
                for (int flux = from; flux < to; flux++) {
                    mobility[flux] += flow[numbers[flux]] * normals[3 * flux + axis] / volumes[flux];
                    mobility[flux] =
                            axis < 2 ? mobility[flux] : Math.max(mobility[flux], 1 / free.diagonal(numbers[flux]));
                }
            });
        }
        return mobility;
    }

    private void addRow(int cell, double[] mobility, BlockMatrix.Row row) {
        int diagonal = row.at(cell);
        for (int i = graph.atCell().from(cell); i < graph.atCell().to(cell); i++) {
            int place = graph.atCell().items()[i];
            float conductance = (float) (graph.entry(place) * graph.entry(place) * mobility[place / 2]);
            row.values[diagonal] += conductance;
            if (graph.sides()[place ^ 1] != FluxGraph.OUTSIDE) {
                int at = row.at(graph.sides()[place ^ 1]);
                row.values[at] -= conductance;
            }
        }
    }

    /** From the cells' sources to their pressures, for one caller at a time. */
    LinearMap<float[]> inverse(Parallel parallel) {
        return laplacian.cycles(cycles, parallel);
    }
}
