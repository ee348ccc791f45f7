package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import java.util.function.UnaryOperator;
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
    private final Star star;
    private final CellEntries entries;
    private float[] triangles = new float[0];

    // Of the cell in hand.
    private final StarPart part;
    private final int[] starts;
    private final int[] weighted;
    private final float[] weights;
    private final float[] tested;
    private float[] copied = new float[0];

    /** {@code nodesAt} lists each star's nodes. They rise, so that congruent stars of a lattice list their unknowns alike. */
    StarAssembly(FreeUnknowns free, CoarseLevel coarse, IntRows nodesAt) {
        this.free = free;
        this.coarse = coarse;
        this.nodesAt = nodesAt;
        this.star = new Star(free, coarse);
        this.entries = new CellEntries(free);
        // A closed form may have more inputs than any cell has rows.
        int order = 2 * free.system.largestOrder();
        this.part = new StarPart(order);
        this.starts = new int[order];
        this.weighted = new int[order];
        this.weights = new float[order];
        this.tested = new float[order + LaneKernels.ROW_PADDING];
    }

    /** Returns the factored stars of some vertices. {@code canonical} may replace factors by equal ones. */
    Stars.Group[] groups(int[] vertices, UnaryOperator<int[]> canonical) {
        entries.moveTo(vertices, coarse.cellsAt);
        long[] bySize = new long[vertices.length];
        int count = 0;
        for (int vertex : vertices) {
            int order = order(vertex);
            bySize[count] = (long) -order << Integer.SIZE | vertex;
            count += order > 0 ? 1 : 0;
        }
        Arrays.sort(bySize, 0, count);
        Stars.Group[] groups = new Stars.Group[(count + lanes - 1) / lanes];
        for (int group = 0; group < groups.length; group++) {
            int order = even((int) -(bySize[group * lanes] >> Integer.SIZE));
            int[] unknowns = begin(order);
            for (int lane = 0; lane < Math.min(lanes, count - group * lanes); lane++) {
                sum((int) bySize[group * lanes + lane], lane, unknowns);
            }
            LaneKernels.ACTIVE.factor(order, triangles);
            int[] factors = canonical.apply(LaneKernels.ACTIVE.packed(order, triangles));
            groups[group] = new Stars.Group(order, new Picks(unknowns, lanes, 0), factors);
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

    private void sum(int vertex, int lane, int[] unknowns) {
        star.begin(vertex, nodesAt);
        for (int i = coarse.cellsAt.from(vertex); i < coarse.cellsAt.to(vertex); i++) {
            add(coarse.cellsAt.items()[i]);
        }
        star.writeTo(triangles, unknowns, lanes, lane);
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
            test(component, rows);
            star.addTested(part, component, scale, tested);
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

    private void test(int component, SharedMatrix.Single rows) {
        int count = 0;
        for (int i = 0; i < part.count; i++) {
            weighted[count] = starts[i];
            weights[count] = star.weights[3 * part.own[i] + component];
            count += weights[count] == 0 ? 0 : 1;
        }
        LaneKernels.ACTIVE.combineRows(count, weighted, weights, rows.entries(), rows.width(), tested);
    }
}
