package org.vemstokes.internal.partition;

import java.util.Arrays;
import org.vemstokes.internal.parallel.Parallel;

/** Groups cells into connected, compact parts of roughly one size: boxes on a lattice, and annealed parts elsewhere. */
public final class Agglomeration {
    private Agglomeration() {}

    /** Each cell's part, numbered from 0 without gaps. */
    public static int[] of(Tessellation cells, double size, Parallel parallel) {
        int count = (int) Math.max(1, Math.round(cells.cellCount() / size));
        // A few cells always look like a lattice, of one box or of one box each.
        int[] labels = new CellLayers(cells, parallel)
                .boxes(size)
                .filter(boxes -> {
                    long used = Arrays.stream(boxes).distinct().count();
                    return used > 1 && 2 * used > count && used < 2L * count;
                })
                .orElseGet(() -> compact(cells, count, parallel));
        int[] pieces = new int[labels.length];
        CellGraph.of(cells).labelPieces(labels, pieces);
        Arrays.setAll(pieces, cell -> pieces[cell] - 1);
        return pieces;
    }

    /** Each cell's part, of {@code count} or one a body, with small surfaces rather than equal sizes. */
    public static int[] compact(Tessellation cells, int count, Parallel parallel) {
        int[] labels = Partitioner.divide(cells, count, parallel);
        Annealing.compact(cells, labels, Arrays.stream(labels).max().orElse(0) + 1);
        return labels;
    }
}
