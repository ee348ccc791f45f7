package org.vemstokes.internal.partition;

import org.vemstokes.internal.collections.IntRows;

/**
 * All that a partitioner sees of a mesh, or of the subdomains of a finer level. A link is one cell's side of a contact.
 *
 * @param neighbours for each cell, the cell at the far end of each of its links
 * @param sizes for each link, a measure of the unknowns that cutting it puts on an interface
 * @param strengths for each link, 1 between ordinary cells, and more where they are coupled much more tightly
 * @param firm for each link, whether it may hold a part together; the firm links connect every body
 * @param centres three coordinates a cell
 * @param bounds for each cell, its lowest three coordinates and then its highest
 */
public record Tessellation(
        IntRows neighbours, int[] sizes, int[] strengths, boolean[] firm, double[] centres, double[] bounds) {
    public int cellCount() {
        return neighbours.count();
    }
}
