package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;

/**
 * The entries of the cells that have a closed form, for one chunk of stars. They are the products with unit vectors, a batch of cells at a
 * time. Rows and columns go by the form's inputs. It belongs to one worker.
 */
final class CellEntries {
    private static final int BATCH = LaneKernels.BATCH;

    private final FreeUnknowns free;
    private final IntIndex cells = new IntIndex();
    private final Map<QuadraticForm, float[]> lanes = new HashMap<>();

    /** By cell here. They are kept from chunk to chunk. */
    private final List<float[]> storage = new ArrayList<>();

    private SharedMatrix.Single[] matrices = new SharedMatrix.Single[0];

    CellEntries(FreeUnknowns free) {
        this.free = free;
    }

    /** Moves to the cells at some vertices. */
    void moveTo(int[] vertices, IntRows cellsAt) {
        cells.clear();
        for (int vertex : vertices) {
            for (int i = cellsAt.from(vertex); i < cellsAt.to(vertex); i++) {
                if (free.operator(cellsAt.items()[i]) instanceof SymmetricOperator.InLanes) {
                    cells.add(cellsAt.items()[i]);
                }
            }
        }
        matrices = new SharedMatrix.Single[cells.size()];
        for (CellBatch batch : CellBatch.of(free, cells.keys())) {
            compute(batch);
        }
    }

    /** A cell's matrix, with its factor. */
    SharedMatrix.Single of(int cell) {
        return matrices[cells.find(cell)];
    }

    private void compute(CellBatch batch) {
        QuadraticForm form = batch.form();
        int width = form.inputs();
        float[] work = lanes.computeIfAbsent(form, QuadraticForm::laneWork);
        float[][] entries = new float[batch.cells().length][];
        for (int lane = 0; lane < entries.length; lane++) {
            int place = cells.find(batch.cells()[lane]);
            entries[lane] = room(place, width * width + LaneKernels.ROW_PADDING);
            matrices[place] = new SharedMatrix.Single(entries[lane], width, 1);
        }
        batch.writeParameters(free, work);
        int first = form.parameters() * BATCH;
        for (int row = 0; row < width; row++) {
            Arrays.fill(work, first, first + width * BATCH, 0);
            Arrays.fill(work, first + row * BATCH, first + (row + 1) * BATCH, 1);
            form.multiplyLanes(work);
            for (int lane = 0; lane < entries.length; lane++) {
                copyLane(work, first + lane, entries[lane], row * width, width);
            }
        }
    }

    private float[] room(int place, int size) {
        while (storage.size() <= place) {
            storage.add(new float[size]);
        }
        if (storage.get(place).length < size) {
            storage.set(place, new float[size]);
        }
        return storage.get(place);
    }

    private static void copyLane(float[] work, int from, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = work[from + i * BATCH];
        }
    }
}
