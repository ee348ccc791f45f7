package org.vemstokes.internal.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.vemstokes.internal.collections.Selection;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A tree of bounding boxes, split at medians so that its depth does not depend on how the boxes are graded. A box is
 * three lower and three upper coordinates. Node n has the children 2n and 2n + 1, which halve its range of items.
 */
public final class BoxTree {
    private static final int LEAF = 8;
    private static final int PARALLEL_ITEMS = 4096;

    private final double[] boxes;
    private final double[] nodes;
    /** The items in the low halves; the high halves are scratch for sorting. */
    private final long[] order;

    public BoxTree(double[] boxes, Parallel parallel) {
        this.boxes = boxes;
        order = new long[boxes.length / 6];
        for (int item = 0; item < order.length; item++) {
            order[item] = item;
        }
        nodes = new double[6 * 4 * Integer.highestOneBit(order.length / LEAF + 1)];
        build(1, 0, order.length, parallel);
    }

    /** The first item whose box meets this box and that passes the test, or -1. */
    public int find(double[] box, IntPredicate test) {
        return find(1, 0, order.length, box, test);
    }

    /** Visits every item whose box meets this box. */
    public void forEach(double[] box, IntConsumer visitor) {
        find(box, item -> {
            visitor.accept(item);
            return false;
        });
    }

    /** An item's own box. */
    public double[] box(int item) {
        return Arrays.copyOfRange(boxes, 6 * item, 6 * item + 6);
    }

    /** Visits every item whose box meets a segment, which is given by the three coordinates of each end. */
    public void forEachAlong(double[] segment, IntConsumer visitor) {
        forEachAlong(1, 0, order.length, segment, visitor);
    }

    private void forEachAlong(int node, int from, int to, double[] segment, IntConsumer visitor) {
        if (!isPassed(nodes, node, segment)) {
            return;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            forEachAlong(2 * node, from, middle, segment, visitor);
            forEachAlong(2 * node + 1, middle, to, segment, visitor);
            return;
        }
        for (int i = from; i < to; i++) {
            if (isPassed(boxes, (int) order[i], segment)) {
                visitor.accept((int) order[i]);
            }
        }
    }

    private static boolean isPassed(double[] all, int item, double[] segment) {
        double enters = 0;
        double leaves = 1;
        for (int axis = 0; axis < 3 && enters <= leaves; axis++) {
            double step = segment[axis + 3] - segment[axis] + 0.0;
            double lower = (all[6 * item + axis] - segment[axis]) / step;
            double upper = (all[6 * item + 3 + axis] - segment[axis]) / step;
            double first = step >= 0 ? lower : upper;
            double second = step >= 0 ? upper : lower;
            // In a side's own plane a quotient is NaN, which these comparisons pass over.
            enters = first > enters ? first : enters;
            leaves = second < leaves ? second : leaves;
        }
        return enters <= leaves;
    }

    private int find(int node, int from, int to, double[] box, IntPredicate test) {
        if (!meets(nodes, node, box)) {
            return -1;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            int found = find(2 * node, from, middle, box, test);
            return found >= 0 ? found : find(2 * node + 1, middle, to, box, test);
        }
        for (int i = from; i < to; i++) {
            if (meets(boxes, (int) order[i], box) && test.test((int) order[i])) {
                return (int) order[i];
            }
        }
        return -1;
    }

    private static boolean meets(double[] all, int item, double[] box) {
        int at = 6 * item;
        return box[3] >= all[at]
                && box[4] >= all[at + 1]
                && box[5] >= all[at + 2]
                && box[0] <= all[at + 3]
                && box[1] <= all[at + 4]
                && box[2] <= all[at + 5];
    }

    private void build(int node, int from, int to, Parallel parallel) {
        int axis = enclose(6 * node, from, to);
        if (to - from <= LEAF) {
            return;
        }
        double lower = nodes[6 * node + axis];
        double scale = Integer.MAX_VALUE / (nodes[6 * node + 3 + axis] - lower) / 2;
        for (int i = from; i < to; i++) {
            int item = (int) order[i];
            double position = (boxes[6 * item + axis] - lower) + (boxes[6 * item + 3 + axis] - lower);
            order[i] = ((long) (position * scale) << 32) | item;
        }
        int middle = (from + to) >>> 1;
        Selection.select(order, from, to, middle);
        (to - from < PARALLEL_ITEMS ? Parallel.serial() : parallel)
                .forEach(
                        2,
                        half -> build(2 * node + half, half == 0 ? from : middle, half == 0 ? middle : to, parallel));
    }

    /** Sets a node's box and returns the axis along which its items spread most. */
    private int enclose(int at, int from, int to) {
        int widest = 0;
        double widestSpread = 0;
        for (int axis = 0; axis < 3; axis++) {
            double lower = Double.POSITIVE_INFINITY;
            double lastLower = Double.NEGATIVE_INFINITY;
            double upper = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                int box = 6 * (int) order[i];
                lower = Math.min(lower, boxes[box + axis]);
                lastLower = Math.max(lastLower, boxes[box + axis]);
                upper = Math.max(upper, boxes[box + 3 + axis]);
            }
            nodes[at + axis] = lower;
            nodes[at + 3 + axis] = upper;
            if (lastLower - lower > widestSpread) {
                widestSpread = lastLower - lower;
                widest = axis;
            }
        }
        return widest;
    }
}
