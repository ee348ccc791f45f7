package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntIndex;

/**
 * The entries of a long vector that one chunk of work reads and adds to, as a short vector of its own: a range that no other chunk has
 * as its range, and then the ghosts, which lie in the ranges of others.
 *
 * @param ghosts they rise
 */
record Window(int from, int to, int[] ghosts) {
    /** Finds the places in one window after another. It belongs to one worker. */
    static final class Places {
        private final FreeUnknowns free;
        private final IntIndex outside = new IntIndex();
        private int from;
        private int to;

        Places(FreeUnknowns free) {
            this.free = free;
        }

        void begin(int first, int end) {
            from = first;
            to = end;
            outside.clear();
        }

        void include(int node) {
            int first = free.first(node);
            if ((first < from || first >= to) && free.count(node) > 0 && outside.find(first) < 0) {
                for (int i = 0; i < free.count(node); i++) {
                    outside.add(first + i);
                }
            }
        }

        /** The window on the nodes that were included. */
        Window close() {
            int[] ghosts = outside.keys();
            Arrays.sort(ghosts);
            outside.clear();
            for (int ghost : ghosts) {
                outside.add(ghost);
            }
            return new Window(from, to, ghosts);
        }

        /** The place of a free unknown in the closed window. */
        int of(int unknown) {
            return unknown >= from && unknown < to ? unknown - from : to - from + outside.find(unknown);
        }

        /** Writes the place of each row of a cell's matrix, or {@link FreeUnknowns#NONE}, and returns how many rows there are. */
        int ofCell(int cell, int[] places) {
            int row = 0;
            for (int node : free.structure.cellNodes()[cell]) {
                row = free.number(node, of(free.first(node)), places, row);
            }
            return row;
        }
    }

    int size() {
        return to - from + ghosts.length;
    }

    void read(float[] whole, float[] part) {
        System.arraycopy(whole, from, part, 0, to - from);
        for (int i = 0, at = to - from; i < ghosts.length; i++) {
            part[at + i] = whole[ghosts[i]];
        }
    }
}
