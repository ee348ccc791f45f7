package org.vemstokes.internal.saddle;

import java.util.List;

/**
 * One dense step of the elimination. Its rows are the velocity pivots, one pressure difference for each merge, and
 * the boundary that goes up to the parent.
 *
 * @param index the front's place in postorder
 * @param pivots the global unknowns that are eliminated here
 * @param interior the number of rows before those of the kept nodes, which come last
 * @param cells the global cells whose matrices are added here
 * @param cellPlaces for each of those, the row that each of its rows goes to, or -1
 * @param childPlaces for each child, the rising rows that its boundary goes to
 * @param entries the size of the factors of the whole subtree
 */
record Front(
        int index,
        int[] pivots,
        List<Merge> merges,
        int order,
        int interior,
        int[] cells,
        int[][] cellPlaces,
        List<Front> children,
        int[][] childPlaces,
        long entries) {
    /**
     * Two sets of cells become joined by a flux, so the difference of their constant pressures can be eliminated.
     * Sets are named by a local cell; the one after the last stands for the open boundary.
     *
     * @param places the rows of the unknowns through which the absorbed set has a flux
     */
    record Merge(int absorbed, int survivor, int[] places, double[] weights) {}

    int eliminated() {
        return pivots.length + merges.size();
    }
}
