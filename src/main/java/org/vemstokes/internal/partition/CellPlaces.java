package org.vemstokes.internal.partition;

import java.util.Arrays;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;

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

    private final PolyMesh mesh;
    private final double scale;

    CellPlaces(PolyMesh mesh, Parallel parallel) {
        this.mesh = mesh;
        var extent = mesh.upperCorner().minus(mesh.lowerCorner());
        scale = ((1 << BITS) - 1) / Math.max(extent.x(), Math.max(extent.y(), extent.z()));
        centre = new int[3][mesh.cellCount()];
        int[] grid = new int[3 * mesh.vertexCount()];
        for (int i = 0; i < grid.length; i++) {
            grid[i] = onGrid(mesh.coordinate(i / 3, i % 3), i % 3);
        }
        int[][] low = new int[3][mesh.cellCount()];
        int[][] high = new int[3][mesh.cellCount()];
        parallel.forRanges(mesh.cellCount(), 1024, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                place(cell, grid, low, high);
            }
        });
        parallel.fill(layer, axis -> layers(low[axis], high[axis]));
    }

    private int onGrid(double coordinate, int axis) {
        return (int) ((coordinate - mesh.lowerCorner().get(axis)) * scale + OFFSET);
    }

    private void place(int cell, int[] grid, int[][] low, int[][] high) {
        int[] box = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0, 0};
        for (int i = 0, faces = mesh.cellSize(cell); i < faces; i++) {
            int face = mesh.cellFace(cell, i);
            for (int j = 0, size = mesh.faceSize(face); j < size; j++) {
                int at = 3 * mesh.faceVertex(face, j);
                for (int axis = 0; axis < 3; axis++) {
                    box[axis] = Math.min(box[axis], grid[at + axis]);
                    box[3 + axis] = Math.max(box[3 + axis], grid[at + axis]);
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            centre[axis][cell] = onGrid(mesh.cellCentroid(cell).get(axis), axis);
            low[axis][cell] = box[axis];
            high[axis][cell] = box[3 + axis];
        }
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
