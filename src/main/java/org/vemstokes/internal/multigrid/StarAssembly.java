package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;

/** Sums and factors the matrices of some vertices' stars, and writes those vertices' rows of the coarse matrix. It belongs to one worker. */
final class StarAssembly {
    private final FreeUnknowns free;
    private final CoarseLevel coarse;
    private final IntRows nodesAt;
    private final int lanes = LaneKernels.ACTIVE.lanes();
    private final SharedStars shared;
    private final Window.Places places;
    private final Star star;
    private final CellEntries entries;
    private float[] triangles = new float[0];

    // Of the cell in hand.
    private final StarPart part;
    private final int[] starts;
    private final RowSum tested;
    private float[] copied = new float[0];

    /** {@code nodesAt} lists each star's nodes. They rise, so that congruent stars of a lattice list their unknowns alike. */
    StarAssembly(FreeUnknowns free, CoarseLevel coarse, IntRows nodesAt, SharedStars shared) {
        this.shared = shared;
        this.free = free;
        this.coarse = coarse;
        this.nodesAt = nodesAt;
        this.places = new Window.Places(free);
        this.star = new Star(free, coarse, places);
        this.entries = new CellEntries(free);
        // A closed form may have more inputs than any cell has rows.
        int order = 2 * free.system.largestOrder();
        this.part = new StarPart(order);
        this.starts = new int[order];
        this.tested = new RowSum(order);
    }

    /** Returns the inverted stars of some vertices, in a window with this range. */
    Stars.Chunk chunk(int[] vertices, int from, int to) {
        places.begin(from, to);
        for (int vertex : vertices) {
            for (int i = nodesAt.from(vertex); i < nodesAt.to(vertex); i++) {
                places.include(nodesAt.items()[i]);
            }
        }
        Window window = places.close();
        entries.moveTo(vertices, coarse.cellsAt);
        long[] bySize = new long[vertices.length];
        int count = 0;
        List<float[]> inverses = new ArrayList<>();
        IntList ends = new IntList();
        IntList unknowns = new IntList();
        for (int vertex : vertices) {
            int order = order(vertex);
            if (order > 0 && shared.suit(vertex, order)) {
                sum(vertex);
                inverses.add(star.share(shared, unknowns));
                ends.add(unknowns.size());
            } else if (order > 0) {
                bySize[count++] = (long) -order << Integer.SIZE | vertex;
            }
        }
        Arrays.sort(bySize, 0, count);
        return new Stars.Chunk(
                window,
                groups(bySize, count),
                new SharedStars.Batch(inverses.toArray(new float[0][]), ends.toArray(), unknowns.toArray()));
    }

    private Stars.Group[] groups(long[] bySize, int count) {
        Stars.Group[] groups = new Stars.Group[(count + lanes - 1) / lanes];
        for (int group = 0; group < groups.length; group++) {
            int order = even((int) -(bySize[group * lanes] >> Integer.SIZE));
            int[] unknowns = begin(order);
            for (int lane = 0; lane < Math.min(lanes, count - group * lanes); lane++) {
                sum((int) bySize[group * lanes + lane]);
                star.writeTo(triangles, unknowns, lanes, lane);
            }
            LaneKernels.ACTIVE.factor(order, triangles);
            groups[group] =
                    new Stars.Group(order, new Picks(unknowns, lanes, 0), LaneKernels.ACTIVE.packed(order, triangles));
        }
        return groups;
    }

    private int order(int vertex) {
        int order = 0;
        for (int i = nodesAt.from(vertex); i < nodesAt.to(vertex); i++) {
            order += free.count(nodesAt.items()[i]);
        }
        return order;
    }

    private static int even(int order) {
        return order + order % 2;
    }

    /** Puts an identity in every lane, and returns its unknowns. */
    private int[] begin(int order) {
        int size = order * (order + 1) / 2 * lanes;
        triangles = size <= triangles.length ? triangles : new float[size];
        Arrays.fill(triangles, 0, size, 0);
        for (int i = 0; i < order; i++) {
            Arrays.fill(triangles, i * (i + 3) / 2 * lanes, (i * (i + 3) / 2 + 1) * lanes, 1);
        }
        int[] unknowns = new int[order * lanes];
        Arrays.fill(unknowns, FreeUnknowns.NONE);
        return unknowns;
    }

    private void sum(int vertex) {
        star.begin(vertex, nodesAt);
        for (int i = coarse.cellsAt.from(vertex); i < coarse.cellsAt.to(vertex); i++) {
            add(coarse.cellsAt.items()[i]);
        }
        if (star.hasCoarseRows()) {
            star.writeCoarseRows();
        }
    }

    private void add(int cell) {
        part.order = star.number(cell, part.numbers);
        SymmetricOperator operator = free.operator(cell);
        SharedMatrix.Single rows;
        float scale = 1;
        if (operator instanceof SymmetricOperator.InLanes closed) {
            rows = entries.of(cell);
            part.toInputs(closed, rows.width());
            select(rows);
        } else {
            rows = operator instanceof SharedMatrix matrix && matrix.isShared()
                    ? select(matrix.single())
                    : copyRows(operator);
            scale = (float) (free.factor(cell) * rows.unit());
        }
        for (int i = 0; i < part.count; i++) {
            star.addRow(part, i, scale, rows.entries(), starts[i]);
        }
        for (int component = 0; component < 3 && star.hasCoarseRows(); component++) {
            star.addTested(part, component, scale, test(component, rows));
        }
    }

    private SharedMatrix.Single select(SharedMatrix.Single matrix) {
        part.select(star);
        for (int i = 0; i < part.count; i++) {
            starts[i] = part.rows[i] * matrix.width();
        }
        return matrix;
    }

    private SharedMatrix.Single copyRows(SymmetricOperator matrix) {
        part.select(star);
        int size = part.count * part.order + LaneKernels.ROW_PADDING;
        copied = size <= copied.length ? copied : new float[2 * size];
        for (int i = 0; i < part.count; i++) {
            starts[i] = i * part.order;
        }
        return new SharedMatrix.Single(copied, part.order, matrix.copyRows(part.count, part.rows, copied));
    }

    private float[] test(int component, SharedMatrix.Single rows) {
        int count = 0;
        for (int i = 0; i < part.count; i++) {
            tested.starts[count] = starts[i];
            tested.weights[count] = star.weights[3 * part.own[i] + component];
            count += tested.weights[count] == 0 ? 0 : 1;
        }
        return tested.of(count, rows.entries(), rows.width());
    }
}
