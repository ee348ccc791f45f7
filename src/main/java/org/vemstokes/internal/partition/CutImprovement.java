package org.vemstokes.internal.partition;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.collections.LongHeap;

/**
 * Improves a bisection by the method of Fiduccia and Mattheyses: move the best node again and again, even uphill, then
 * go back to the best state seen. Being within the allowed sizes counts before the size of the cut.
 */
final class CutImprovement {
    private static final int PASSES = 2;
    /** How many nodes the sizes may stray outside their range during a pass. */
    private static final int STRAY = 2;

    private final IntRows links;
    private final int[] side;
    private final int least;
    private final int most;
    private final int[] strengths;

    /** The strength of all of each node's links, and of those that are cut. */
    private final int[] total;

    private final int[] cut;

    private final boolean[] locked;
    private final LongHeap[] candidates = {new LongHeap(), new LongHeap()};
    private final IntList moves = new IntList();
    private int lowerSize;

    /** Side 0 should have from {@code least} to {@code most} nodes; neither side is ever emptied. */
    CutImprovement(CellGraph graph, int[] side, int least, int most) {
        this.links = graph.links();
        this.side = side;
        this.least = least;
        this.most = most;
        strengths = graph.strengths();
        total = new int[side.length];
        cut = new int[side.length];
        locked = new boolean[side.length];
        int[] items = links.items();
        for (int node = 0, i = 0; node < side.length; node++) {
            int upper = 0;
            for (int end = links.to(node); i < end; i++) {
                upper += strengths[i] * side[items[i]];
                total[node] += strengths[i];
            }
            cut[node] = side[node] == 0 ? upper : total[node] - upper;
            lowerSize += 1 - side[node];
        }
    }

    void run() {
        int passes = 0;
        while (passes < PASSES && improve()) {
            passes++;
        }
    }

    private boolean improve() {
        Arrays.fill(locked, false);
        candidates[0].clear();
        candidates[1].clear();
        moves.truncate(0);
        for (int node = 0; node < side.length; node++) {
            offer(node);
        }
        int patience = 2 + (int) Math.sqrt(side.length);
        int bestMoves = 0;
        int bestExcess = excess(lowerSize);
        int gained = 0;
        while (moves.size() < bestMoves + patience) {
            int node = next();
            if (node < 0) {
                break;
            }
            gained += gain(node);
            locked[node] = true;
            moves.add(node);
            move(node, true);
            if (excess(lowerSize) < bestExcess || (excess(lowerSize) == bestExcess && gained > 0)) {
                bestMoves = moves.size();
                bestExcess = excess(lowerSize);
                gained = 0;
            }
        }
        for (int i = moves.size() - 1; i >= bestMoves; i--) {
            move(moves.get(i), false);
        }
        return bestMoves > 0;
    }

    /** The node with the best gain among those that may move, or -1. Ties go toward balance. */
    private int next() {
        int down = mayBecome(lowerSize - 1) ? best(0) : -1;
        int up = mayBecome(lowerSize + 1) ? best(1) : -1;
        if (down < 0 || up < 0) {
            return Math.max(down, up);
        }
        if (gain(down) != gain(up)) {
            return gain(down) > gain(up) ? down : up;
        }
        return lowerSize - least > most - lowerSize ? down : up;
    }

    private boolean mayBecome(int size) {
        return size > 0 && size < side.length && (excess(size) <= STRAY || excess(size) < excess(lowerSize));
    }

    /** Entries whose gain has changed stay in the heap until they come to its top. */
    private int best(int from) {
        LongHeap heap = candidates[from];
        for (; !heap.isEmpty(); heap.removeTop()) {
            int node = (int) heap.top();
            if (!locked[node] && (heap.top() >> 32) == gain(node)) {
                return node;
            }
        }
        return -1;
    }

    private void move(int node, boolean offering) {
        side[node] ^= 1;
        lowerSize += side[node] == 0 ? 1 : -1;
        cut[node] = total[node] - cut[node];
        for (int i = links.from(node), end = links.to(node); i < end; i++) {
            int other = links.items()[i];
            cut[other] += side[other] == side[node] ? -strengths[i] : strengths[i];
            if (offering) {
                offer(other);
            }
        }
    }

    private void offer(int node) {
        if (cut[node] > 0 && !locked[node]) {
            candidates[side[node]].add(((long) gain(node) << 32) | node);
        }
    }

    private int gain(int node) {
        return 2 * cut[node] - total[node];
    }

    private int excess(int size) {
        return Math.max(0, Math.max(least - size, size - most));
    }
}
