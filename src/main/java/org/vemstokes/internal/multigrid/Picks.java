package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;

/** Takes free unknowns to their places among vector lanes, and back. Most go three at a time, as a node's do. */
final class Picks {
    private final int stride;

    /** Each place before its unknown. The first so many entries stand for three rows and three unknowns. */
    private final int[] pairs;

    private final int triples;

    /**
     * @param unknowns by row and then lane, or {@link FreeUnknowns#NONE}
     * @param first the place of the first row
     */
    Picks(int[] unknowns, int stride, int first) {
        IntList whole = new IntList();
        IntList single = new IntList();
        for (int lane = 0; lane < stride; lane++) {
            for (int at = lane; at < unknowns.length; at += stride) {
                int unknown = unknowns[at];
                if (unknown != FreeUnknowns.NONE) {
                    boolean triple = at + 2 * stride < unknowns.length
                            && unknowns[at + stride] == unknown + 1
                            && unknowns[at + 2 * stride] == unknown + 2;
                    (triple ? whole : single).add(first + at);
                    (triple ? whole : single).add(unknown);
                    at += triple ? 2 * stride : 0;
                }
            }
        }
        this.stride = stride;
        this.triples = whole.size();
        this.pairs = Arrays.copyOf(whole.backingArray(), triples + single.size());
        System.arraycopy(single.backingArray(), 0, pairs, triples, single.size());
    }

    /** It leaves the other places alone. */
    void gather(float[] x, float[] lanes) {
        for (int i = 0; i < triples; i += 2) {
            int at = pairs[i];
            int unknown = pairs[i + 1];
            lanes[at] = x[unknown];
            lanes[at + stride] = x[unknown + 1];
            lanes[at + 2 * stride] = x[unknown + 2];
        }
        for (int i = triples; i < pairs.length; i += 2) {
            lanes[pairs[i]] = x[pairs[i + 1]];
        }
    }

    void addTo(float[] lanes, float[] y) {
        for (int i = 0; i < triples; i += 2) {
            int at = pairs[i];
            int unknown = pairs[i + 1];
            y[unknown] += lanes[at];
            y[unknown + 1] += lanes[at + stride];
            y[unknown + 2] += lanes[at + 2 * stride];
        }
        for (int i = triples; i < pairs.length; i += 2) {
            y[pairs[i + 1]] += lanes[pairs[i]];
        }
    }
}
