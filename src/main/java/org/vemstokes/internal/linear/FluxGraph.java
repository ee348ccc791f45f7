package org.vemstokes.internal.linear;

import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;

/**
 * Cells, and the fluxes that join them to each other or to the outside: the free columns of a system's matrix B.
 *
 * @param unknowns the unknown of each flux
 * @param sides for each flux the cell that it counts for and the one that it counts against, or {@link #OUTSIDE}
 * @param weights its entry in B
 * @param atCell for each cell, the places in {@code sides} that name it
 */
public record FluxGraph(int[] unknowns, int[] sides, double[] weights, IntRows atCell) {
    public static final int OUTSIDE = -1;

    public static FluxGraph of(int cells, int[] unknowns, int[] sides, double[] weights) {
        int[] keys = sides.clone();
        for (int i = 0; i < keys.length; i++) {
            keys[i] = keys[i] == OUTSIDE ? cells : keys[i];
        }
        return new FluxGraph(unknowns, sides, weights, Buckets.rows(keys, cells + 1));
    }

    /** The outside has the row after these. */
    public int cellCount() {
        return atCell.count() - 1;
    }

    public int fluxCount() {
        return unknowns.length;
    }

    /** The entry of B at a place in {@code sides}. */
    public double entry(int place) {
        return (1 - 2 * (place & 1)) * weights[place >> 1];
    }

    /** A cell's row of B times a velocity. */
    public double divergence(int cell, double[] velocity) {
        double sum = 0;
        for (int i = atCell.from(cell); i < atCell.to(cell); i++) {
            int place = atCell.items()[i];
            sum += entry(place) * velocity[unknowns[place / 2]];
        }
        return sum;
    }

    /** A flux's row of the transpose times a potential, which is zero outside. */
    public double gradient(int flux, double[] potential) {
        int first = sides[2 * flux];
        int second = sides[2 * flux + 1];
        return weights[flux]
                * ((first == OUTSIDE ? 0 : potential[first]) - (second == OUTSIDE ? 0 : potential[second]));
    }
}
