package org.vemstokes.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** Turns each cell's loops outward: first so that they agree along shared edges, then by the sign of the volume. */
final class Orientation {
    private static final int GRAIN = 1024;

    private final MeshInput input;
    private final IntRows loops;
    private final int[] firstLoop;
    private final boolean[] reversed;
    private final CellMeasure measure;

    private Orientation(MeshInput input, boolean[] reversed) {
        this.input = input;
        this.loops = input.loops.view();
        this.firstLoop = input.firstLoop();
        this.reversed = reversed;
        this.measure = new CellMeasure(input.points.xyz(), loops);
    }

    /** Tells for each loop whether it must be reversed to run counter-clockwise as seen from outside its cell. */
    static boolean[] reversedLoops(MeshInput input, Parallel parallel) {
        boolean[] reversed = new boolean[input.loops.count()];
        // Faults are kept by range, so that the one reported does not depend on the threads.
        @Nullable String[] faults = new String[input.cellCount() / GRAIN + 1];
        parallel.forRanges(input.cellCount(), GRAIN, (from, to) -> {
            Orientation orientation = new Orientation(input, reversed);
            for (int cell = from; cell < to; cell++) {
                String fault = orientation.orient(cell);
                if (fault != null) {
                    faults[from / GRAIN] = "Cell " + input.describeCell(cell) + " " + fault;
                    return;
                }
            }
        });
        for (String fault : faults) {
            if (fault != null) {
                throw new InvalidInputException(fault);
            }
        }
        return reversed;
    }

    private @Nullable String orient(int cell) {
        int from = firstLoop[cell];
        int to = firstLoop[cell + 1];
        String fault = input.closed.get(cell) ? null : agreeAlongEdges(from, to);
        if (fault != null) {
            return fault;
        }
        measure.start(from);
        for (int loop = from; loop < to; loop++) {
            measure.add(loop, reversed[loop]);
        }
        if (measure.isFlat()) {
            return "has zero volume: it is flat, or its corners are in the wrong order";
        }
        if (measure.volume() < 0) {
            for (int loop = from; loop < to; loop++) {
                reversed[loop] = !reversed[loop];
            }
        }
        return null;
    }

    /** A side is one loop's passage along an edge. Sides are numbered within the cell. */
    private @Nullable String agreeAlongEdges(int from, int to) {
        int[] vertices = loops.items();
        int base = loops.from(from);
        int sides = loops.from(to) - base;
        int[] loopOf = new int[sides];
        int[] head = new int[sides];
        for (int loop = from; loop < to; loop++) {
            for (int i = loops.from(loop), end = loops.to(loop); i < end; i++) {
                loopOf[i - base] = loop;
                head[i - base] = vertices[i + 1 < end ? i + 1 : loops.from(loop)];
            }
        }
        int[] twin = new int[sides];
        String fault = pairSides(base, head, twin);
        if (fault != null) {
            return fault;
        }
        boolean[] seen = new boolean[to - from];
        int[] queue = new int[to - from];
        int reached = 1;
        queue[0] = from;
        seen[0] = true;
        for (int next = 0; next < reached; next++) {
            int loop = queue[next];
            for (int side = loops.from(loop) - base, end = loops.to(loop) - base; side < end; side++) {
                int other = loopOf[twin[side]];
                boolean reverse = reversed[loop] ^ (head[side] == head[twin[side]]);
                if (!seen[other - from]) {
                    seen[other - from] = true;
                    reversed[other] = reverse;
                    queue[reached++] = other;
                } else if (reversed[other] != reverse) {
                    return "is non-manifold: its surface has no inside and outside";
                }
            }
        }
        return reached == to - from ? null : "is non-manifold: its surface is in several pieces";
    }

    private @Nullable String pairSides(int base, int[] head, int[] twin) {
        int[] tail = loops.items();
        int bits = 33 - Integer.numberOfLeadingZeros(head.length);
        int[] table = new int[1 << bits];
        Arrays.fill(table, -1);
        Arrays.fill(twin, -1);
        for (int side = 0; side < head.length; side++) {
            long edge = Edges.key(tail[base + side], head[side]);
            int slot = (int) ((edge * 0x9E3779B97F4A7C15L) >>> (64 - bits));
            while (table[slot] >= 0 && Edges.key(tail[base + table[slot]], head[table[slot]]) != edge) {
                slot = (slot + 1) & (table.length - 1);
            }
            int other = table[slot];
            if (other < 0) {
                table[slot] = side;
            } else if (twin[other] < 0) {
                twin[other] = side;
                twin[side] = other;
            } else {
                return "is non-manifold: more than two of its faces meet at " + edge(tail[base + side], head[side]);
            }
        }
        for (int side = 0; side < head.length; side++) {
            if (twin[side] < 0) {
                return "is open: only one of its faces has " + edge(tail[base + side], head[side]);
            }
        }
        return null;
    }

    private static String edge(int a, int b) {
        return "the edge between vertices " + a + " and " + b;
    }
}
