package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * A vertex's star while its cells are summed: its matrix, and the vertex's three rows of {@code P^T A}, whose test functions live in it.
 * The free unknowns of those cells are numbered anew, the star's own first. The storage serves one star after another.
 */
final class Star {
    /** By own unknown, its three entries of P in the vertex's columns. */
    float[] weights = new float[0];

    int order;

    private final FreeUnknowns free;
    private final CoarseLevel coarse;
    private final Window.Places places;
    private final IntIndex nodes = new IntIndex();

    /** By node here, the number here of its first free unknown. */
    private final IntList firsts = new IntList();

    /** By number here, the free unknown. */
    private final IntList unknowns = new IntList();

    private final IntIndex columns = new IntIndex();
    private float[] tested = new float[1024];
    private float[] triangle = new float[0];
    private int coarseNode;

    Star(FreeUnknowns free, CoarseLevel coarse, Window.Places places) {
        this.places = places;
        this.free = free;
        this.coarse = coarse;
    }

    void begin(int vertex, IntRows nodesAt) {
        coarseNode = coarse.nodeOf[vertex];
        Arrays.fill(tested, 0, 3 * unknowns.size(), 0);
        nodes.clear();
        firsts.truncate(0);
        unknowns.truncate(0);
        for (int i = nodesAt.from(vertex); i < nodesAt.to(vertex); i++) {
            first(nodesAt.items()[i]);
        }
        order = unknowns.size();
        int size = order * (order + 1) / 2;
        triangle = size <= triangle.length ? triangle : new float[size];
        Arrays.fill(triangle, 0, size, 0);
        weights = 3 * order <= weights.length ? weights : new float[6 * order];
        Arrays.fill(weights, 0, 3 * order, 0);
        for (int i = 0; i < order && hasCoarseRows(); i++) {
            setWeights(i);
        }
    }

    boolean hasCoarseRows() {
        return coarseNode != FreeUnknowns.NONE;
    }

    /** Writes the matrix and the own unknowns to one of some lanes. */
    void writeTo(float[] triangles, int[] own, int lanes, int lane) {
        for (int i = order * (order + 1) / 2 - 1; i >= 0; i--) {
            triangles[i * lanes + lane] = triangle[i];
        }
        for (int i = 0; i < order; i++) {
            own[i * lanes + lane] = places.of(unknowns.get(i));
        }
    }

    /** Lists the own unknowns, and returns the inverse. */
    float[] share(SharedStars shared, IntList own) {
        for (int i = 0; i < order; i++) {
            own.add(places.of(unknowns.get(i)));
        }
        return shared.inverse(order, triangle);
    }

    private int first(int node) {
        int place = nodes.add(node);
        if (place == firsts.size()) {
            firsts.add(unknowns.size());
            for (int i = 0, count = free.count(node); i < count; i++) {
                unknowns.add(free.first(node) + i);
            }
        }
        return firsts.get(place);
    }

    private void setWeights(int number) {
        BlockMatrix prolongation = coarse.prolongation;
        int unknown = unknowns.get(number);
        BlockMatrix.Slab slab = prolongation.slab(unknown);
        for (int i = prolongation.from(unknown), end = prolongation.to(unknown); i < end; i++) {
            int component = slab.columns()[i] - 3 * coarseNode;
            if (component >= 0 && component < 3) {
                weights[3 * number + component] = slab.values()[i];
            }
        }
    }

    /** Writes the number here of each row of a cell's matrix, or {@link FreeUnknowns#NONE}, and returns how many rows there are. */
    int number(int cell, int[] numbers) {
        int row = 0;
        for (int node : free.structure.cellNodes()[cell]) {
            row = free.number(node, first(node), numbers, row);
        }
        tested = 3 * unknowns.size() <= tested.length ? tested : Arrays.copyOf(tested, 6 * unknowns.size());
        return row;
    }

    /** Adds a multiple of a part's i-th own row, whose entries lie at its rows from a place on. */
    void addRow(StarPart part, int i, float scale, float[] entries, int from) {
        int[] own = part.own;
        int start = own[i] * (own[i] + 1) / 2;
        for (int j = 0; j <= i; j++) {
            triangle[start + own[j]] += scale * entries[from + part.rows[j]];
        }
    }

    /** Adds a multiple of one of a cell's rows of {@code P^T A}. */
    void addTested(StarPart part, int component, float scale, float[] entries) {
        int[] numbers = part.numbers;
        for (int j = 0; j < part.order; j++) {
            if (numbers[j] != FreeUnknowns.NONE) {
                tested[3 * numbers[j] + component] += scale * entries[j];
            }
        }
    }

    /** Writes the vertex's rows of {@code P^T A P}, once all cells are in. */
    void writeCoarseRows() {
        BlockMatrix matrix = coarse.matrix;
        BlockMatrix.Slab slab = matrix.slab(coarseNode);
        columns.clear();
        for (int i = matrix.from(coarseNode); i < matrix.to(coarseNode); i++) {
            columns.add(slab.columns()[i]);
        }
        int first = 9 * matrix.from(coarseNode);
        for (int number = 0; number < unknowns.size(); number++) {
            addProlonged(number, slab.values(), first);
        }
    }

    private void addProlonged(int number, float[] values, int first) {
        BlockMatrix prolongation = coarse.prolongation;
        int unknown = unknowns.get(number);
        BlockMatrix.Slab slab = prolongation.slab(unknown);
        for (int i = prolongation.from(unknown), end = prolongation.to(unknown); i < end; i++) {
            int column = slab.columns()[i];
            int at = first + 9 * columns.find(column / 3) + column % 3;
            float weight = slab.values()[i];
            values[at] += weight * tested[3 * number];
            values[at + 3] += weight * tested[3 * number + 1];
            values[at + 6] += weight * tested[3 * number + 2];
        }
    }
}
