package org.vemstokes.internal.partition;

import java.util.Arrays;
import java.util.Optional;
import org.vemstokes.internal.parallel.Parallel;

/** The planes along the axes that pass through no cell, and the boxes between them. */
public final class CellLayers {
    /** A box may hold this many times the cells that were asked for; refined meshes exceed that. */
    private static final double LARGEST = 4;

    /** A lattice may have this many sites for each cell, as the pores of a rock do. */
    private static final double SPARSEST = 20;

    private final CellPlaces places;
    private final int[][] layerOfCell;
    private final double[] layers = new double[3];

    public CellLayers(Tessellation cells, Parallel parallel) {
        this.places = new CellPlaces(cells, parallel);
        this.layerOfCell = places.layer;
        Arrays.setAll(layers, axis -> Arrays.stream(layerOfCell[axis]).max().orElse(0) + 1);
    }

    /** Each cell's box, if there are boxes of roughly this many cells. Boxes may be empty, unequal or in pieces. */
    public Optional<int[]> boxes(double size) {
        int cells = layerOfCell[0].length;
        double sites = layers[0] * layers[1] * layers[2];
        if (sites * size * LARGEST < cells || sites > SPARSEST * cells) {
            return Optional.empty();
        }
        double[] ideal = places.idealSlabs(layers, (int) Math.ceil(Math.max(cells, sites) / size));
        int[] boxes = new int[cells];
        int count = 1;
        for (int axis = 0; axis < 3; axis++) {
            int slabs = (int) Math.ceil(layers[axis] / Math.max(1, Math.round(layers[axis] / ideal[axis])));
            for (int cell = 0; cell < cells; cell++) {
                boxes[cell] = boxes[cell] * slabs + (int) ((layerOfCell[axis][cell] + 0.5) * slabs / layers[axis]);
            }
            count *= slabs;
        }
        int[] sizes = new int[count];
        for (int box : boxes) {
            if (++sizes[box] > LARGEST * size) {
                return Optional.empty();
            }
        }
        return Optional.of(boxes);
    }
}
