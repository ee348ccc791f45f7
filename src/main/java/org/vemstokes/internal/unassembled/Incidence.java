package org.vemstokes.internal.unassembled;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.saddle.SaddleStructure;

/** The constraint rows B of a user's system, which must be a weighted incidence matrix. Pressures count from 0. */
final class Incidence {
    private static final double MISMATCH = 1e-13;
    private static final double ROUNDING = 1e-14;

    /** For each unknown, its entry in the row of the first of its pressures. */
    final double[] weights;
    /** For each unknown two pressures, or {@link SaddleStructure#NONE}. */
    final int[] sides;

    private final Layout layout;

    Incidence(LocalMatrix[] locals, Layout layout, double[] diagonal) {
        this.layout = layout;
        this.weights = new double[layout.firstPressure()];
        this.sides = new int[2 * weights.length];
        Arrays.fill(sides, SaddleStructure.NONE);
        int size = layout.blockSize();
        for (LocalMatrix local : locals) {
            for (int i = 0; i < local.pressureRows.length; i++) {
                int row = local.pressureRows[i];
                for (int node : local.neighbours[local.nodes.length + i]) {
                    for (int c = 0; c < size; c++) {
                        int column = local.rowOf[size * node + c];
                        double value = column < 0 ? 0 : local.matrix.get(row, column);
                        if (value != 0) {
                            add(local.map[row] - weights.length, local.map[column], value);
                        }
                    }
                }
            }
        }
        dropRounding(diagonal);
    }

    /** A column of rounding errors, as a tangent of a tilted wall has, would pass for an opening with no usable pivot. */
    private void dropRounding(double[] diagonal) {
        double[] scaled = new double[weights.length];
        Arrays.setAll(scaled, unknown -> Math.abs(weights[unknown]) / Math.sqrt(diagonal[unknown]));
        double[] largest = new double[layout.pressures()];
        for (int i = 0; i < sides.length; i++) {
            if (sides[i] != SaddleStructure.NONE) {
                largest[sides[i]] = Math.max(largest[sides[i]], scaled[i / 2]);
            }
        }
        for (int unknown = 0; unknown < weights.length; unknown++) {
            int one = sides[2 * unknown];
            int other = sides[2 * unknown + 1] == SaddleStructure.NONE ? one : sides[2 * unknown + 1];
            if (one != SaddleStructure.NONE && scaled[unknown] < ROUNDING * Math.min(largest[one], largest[other])) {
                weights[unknown] = 0;
                Arrays.fill(sides, 2 * unknown, 2 * unknown + 2, SaddleStructure.NONE);
            }
        }
    }

    private void add(int pressure, int unknown, double value) {
        if (weights[unknown] == 0) {
            weights[unknown] = value;
            sides[2 * unknown] = pressure;
        } else if (sides[2 * unknown + 1] != SaddleStructure.NONE) {
            throw refusal(unknown, "more than two entries");
        } else if (Math.abs(value + weights[unknown]) > MISMATCH * Math.abs(value)) {
            throw refusal(unknown, "the entries " + weights[unknown] + " and " + value);
        } else {
            sides[2 * unknown + 1] = pressure;
        }
    }

    /** The sets of pressures that are determined up to a constant only, since no flux leads out of them. */
    int[][] closedSets() {
        int outside = layout.pressures();
        DisjointSets sets = new DisjointSets(outside + 1);
        for (int unknown = 0; unknown < weights.length; unknown++) {
            if (weights[unknown] != 0) {
                int other = sides[2 * unknown + 1];
                sets.join(sides[2 * unknown], other == SaddleStructure.NONE ? outside : other);
            }
        }
        int open = sets.root(outside);
        return Arrays.stream(Buckets.byKey(outside, outside + 1, p -> sets.root(p) == open ? -1 : sets.root(p)))
                .filter(set -> set.length > 0)
                .toArray(int[][]::new);
    }

    private static InvalidInputException refusal(int unknown, String entries) {
        return new InvalidInputException("the pressures' rows must form an incidence matrix, with one entry in a"
                + " column or two that are equal and opposite, but the column of unknown " + unknown + " has "
                + entries);
    }
}
