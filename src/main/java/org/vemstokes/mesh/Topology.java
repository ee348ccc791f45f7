package org.vemstokes.mesh;

import java.util.stream.IntStream;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;

/**
 * Faces and the cells that they join.
 *
 * @param faces the vertices of each face, counter-clockwise from outside its owner
 * @param owner each face's lower cell
 * @param neighbour each face's higher cell, or -1
 * @param cells the faces of each cell
 */
record Topology(IntRows faces, int[] owner, int[] neighbour, IntRows cells) {
    int[] boundary() {
        return IntStream.range(0, neighbour.length)
                .filter(face -> neighbour[face] < 0)
                .toArray();
    }

    /** The sets of cells that are connected through faces. */
    DisjointSets bodies() {
        DisjointSets bodies = new DisjointSets(cells.count());
        for (int face = 0; face < owner.length; face++) {
            if (neighbour[face] >= 0) {
                bodies.join(owner[face], neighbour[face]);
            }
        }
        return bodies;
    }
}
