package org.vemstokes.internal.partition;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Where cells lie, in whole numbers on a fine grid over the bounding box. Partitions see no other geometry, so scaling
 * or moving a mesh leaves them alone, and cells of one row of a lattice tie exactly.
 */
final class CellPlaces {
    static final int BITS = 20;
    /** Keeps the simple fractions of a lattice away from the steps of the grid. */
    private static final double OFFSET = 0.381966;

    /** The centroids, by axis and cell. */
    final int[][] centre;
    /** For each axis and cell, the number of planes below the cell that pass between cells and through none. */
    final int[][] layer = new int[3][];

    /** For each axis, the mean strength of the links between its layers. */
    final double[] strength = new double[3];

    CellPlaces(Tessellation cells, Parallel parallel) {
        double[] bounds = cells.bounds();
        double[] lowest = Arrays.copyOf(bounds, 3);
        for (int i = 0; i < bounds.length; i++) {
            lowest[i % 3] = Math.min(lowest[i % 3], bounds[i]);
        }
        double extent = Double.MIN_NORMAL * (1 << BITS);
        for (int i = 0; i < bounds.length; i++) {
            extent = Math.max(extent, bounds[i] - lowest[i % 3]);
        }
        double scale = ((1 << BITS) - 1) / extent;
        centre = new int[3][cells.cellCount()];
        parallel.forEach(3, axis -> {
            int[] low = new int[cells.cellCount()];
            int[] high = new int[low.length];
            for (int cell = 0; cell < low.length; cell++) {
                centre[axis][cell] = (int) ((cells.centres()[3 * cell + axis] - lowest[axis]) * scale + OFFSET);
                low[cell] = (int) ((bounds[6 * cell + axis] - lowest[axis]) * scale + OFFSET);
                high[cell] = (int) ((bounds[6 * cell + 3 + axis] - lowest[axis]) * scale + OFFSET);
            }
            layer[axis] = layers(low, high);
            strength[axis] = meanStrength(cells, layer[axis]);
        });
    }

    private static double meanStrength(Tessellation cells, int[] layerOfCell) {
        IntRows links = cells.neighbours();
        double sum = 0;
        int count = 0;
        for (int cell = 0; cell < links.count(); cell++) {
            for (int link = links.from(cell); link < links.to(cell); link++) {
                if (layerOfCell[links.items()[link]] != layerOfCell[cell]) {
                    sum += cells.strengths()[link];
                    count++;
                }
            }
        }
        return count == 0 ? 1 : sum / count;
    }

    /** The numbers of slabs, not whole, that cut these layers into boxes with the least strength across their faces. */
    double[] idealSlabs(double[] layers, int count) {
        double[] lengths = {layers[0] / strength[0], layers[1] / strength[1], layers[2] / strength[2]};
        return Blocks.idealSlabs(lengths, layers, count);
    }

    private static int[] layers(int[] low, int[] high) {
        long[] order = new long[low.length];
        for (int cell = 0; cell < low.length; cell++) {
            order[cell] = ((long) low[cell] << 32) | cell;
        }
        Arrays.sort(order);
        int[] layers = new int[low.length];
        int layer = -1;
        int reached = 0;
        for (long key : order) {
            int cell = (int) key;
            // Coordinates with few digits make layers overlap a little.
            if (layer < 0 || low[cell] + (high[cell] - low[cell]) / 64 >= reached) {
                layer++;
            }
            layers[cell] = layer;
            reached = Math.max(reached, high[cell]);
        }
        return layers;
    }
}
