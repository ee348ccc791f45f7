package org.vemstokes.internal.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Recursive bisection into balanced, connected parts. Every set on the way is connected and has at least as many cells
 * as parts, which is why any count comes out exactly.
 */
public final class Partitioner {
    private static final int PARALLEL_CELLS = 1024;
    /** The share of a part by which the last cut may miss the balance to pass fewer faces. */
    private static final double SLACK = 0.03;

    private static final int REPAIRS = 3;

    private final CellPlaces places;
    private final Parallel parallel;
    private final int[] partOfCell;

    private Partitioner(Tessellation cells, Parallel parallel) {
        this.places = new CellPlaces(cells, parallel);
        this.parallel = parallel;
        partOfCell = new int[cells.cellCount()];
    }

    /** Each cell's part, for a count from 1 to the number of cells. Every body gets at least one part. */
    public static int[] divide(Tessellation cells, int count, Parallel parallel) {
        CellGraph whole = CellGraph.of(cells);
        int[] bodyOfCell = new int[whole.size()];
        int bodyCount = whole.labelPieces(new int[whole.size()], bodyOfCell);
        Arrays.setAll(bodyOfCell, cell -> bodyOfCell[cell] - 1);
        if (count <= bodyCount) {
            return bodyOfCell;
        }
        CellGraph[] bodies = whole.split(bodyOfCell, bodyCount);
        int[] parts = apportion(bodies, count);
        int[] firstPart = new int[parts.length];
        for (int body = 1; body < parts.length; body++) {
            firstPart[body] = firstPart[body - 1] + parts[body - 1];
        }
        Partitioner partitioner = new Partitioner(cells, parallel);
        parallel.forEach(
                bodyCount,
                body -> partitioner.divide(
                        bodies[body], firstPart[body], parts[body], (double) bodies[body].size() / parts[body]));
        return partitioner.partOfCell;
    }

    /** Gives each further part to the body whose parts are largest. */
    private static int[] apportion(CellGraph[] bodies, int count) {
        int[] parts = new int[bodies.length];
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(body -> (double) parts[body] / bodies[body].size())
                        .thenComparing(Comparator.naturalOrder()));
        for (int body = 0; body < parts.length; body++) {
            parts[body] = 1;
            queue.add(body);
        }
        for (int given = parts.length; given < count; given++) {
            int body = queue.remove();
            parts[body]++;
            queue.add(body);
        }
        return parts;
    }

    private void divide(CellGraph graph, int firstPart, int parts, double meanSize) {
        if (parts == 1 || parts == graph.size()) {
            for (int node = 0; node < graph.size(); node++) {
                partOfCell[graph.cells()[node]] = firstPart + node % parts;
            }
            return;
        }
        Optional<int[]> boxes = new Blocks(graph, places).divide(parts, meanSize);
        int[] side = boxes.isPresent() ? boxes.get() : bisect(graph, parts, meanSize);
        if (boxes.isPresent() || parts == 2) {
            for (int node = 0; node < side.length; node++) {
                partOfCell[graph.cells()[node]] = firstPart + side[node];
            }
            return;
        }
        int lower = PlaneCut.share(lowerSize(side), side.length, parts);
        CellGraph[] halves = graph.split(side, 2);
        (side.length < PARALLEL_CELLS ? Parallel.serial() : parallel)
                .forEach(
                        2,
                        half -> divide(
                                halves[half], firstPart + half * lower, half == 0 ? lower : parts - lower, meanSize));
    }

    private int[] bisect(CellGraph graph, int parts, double meanSize) {
        PlaneCut.Result cut = new PlaneCut(graph, places, parts, meanSize).best();
        int[] side = cut.side();
        if (cut.flat() && !connect(graph, side)) {
            return side;
        }
        double partSize = (double) side.length / parts;
        double wanted = partSize * cut.lowerParts();
        double slack = Math.max(0.5, SLACK * partSize * Math.sqrt(parts / 2.0));
        int least = (int) Math.ceil(wanted - slack);
        int most = (int) Math.floor(wanted + slack);
        for (int repair = 0; repair < REPAIRS; repair++) {
            new CutImprovement(graph, side, least, most).run();
            if (!connect(graph, side) || Math.abs(lowerSize(side) - wanted) <= slack) {
                break;
            }
        }
        return side;
    }

    /**
     * Leaves each side its largest piece and hands the rest over, and tells whether there was any. What side 1 hands
     * back touches the one piece of side 0, since the graph is connected.
     */
    private static boolean connect(CellGraph graph, int[] side) {
        for (int kept = 0; kept < 2; kept++) {
            int[] piece = new int[side.length];
            int[] sizes = new int[graph.labelPieces(side, piece) + 1];
            if (sizes.length == 3) {
                return kept > 0;
            }
            int largest = 0;
            for (int node = 0; node < side.length; node++) {
                if (side[node] == kept && ++sizes[piece[node]] > sizes[largest]) {
                    largest = piece[node];
                }
            }
            for (int node = 0; node < side.length; node++) {
                side[node] = piece[node] == largest ? kept : 1 - kept;
            }
        }
        return true;
    }

    private static int lowerSize(int[] side) {
        int size = side.length;
        for (int upper : side) {
            size -= upper;
        }
        return size;
    }
}
