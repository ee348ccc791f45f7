package org.vemstokes.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;

/**
 * Sums the matrices of some vertices' stars, and those vertices' rows of the coarse matrix {@code P^T A P}, whose test functions live in the stars.
 * Each cell's entries are worked out once for all of them. It belongs to one worker.
 */
final class StarAssembly {
    private final FreeUnknowns free;
    private final CoarseLevel coarse;
    private final Hints hints;
    private final int lanes = LaneKernels.ACTIVE.lanes();
    private final int[] support;

    // Of the stars in hand.
    private final IntIndex centres = new IntIndex();
    private final List<IntIndex> members = new ArrayList<>();

    /** For each cell and each of its stars: the star, the number of rows, and each row with its place in the star. */
    private final IntList plan = new IntList();

    private float[][] triangles = new float[0][];

    // Of the cell in hand.
    private final int[] numbers;

    /** Each free row, after each vertex whose star has it. */
    private final IntList pairs = new IntList();

    private final double[][] own;
    private final Map<SymmetricOperator, double[][]> shared = new HashMap<>();
    private final IntIndex columns = new IntIndex();
    private final int[] ends;
    private final IntList entryColumns = new IntList();
    private float[] entryValues = new float[64];
    private final double[][] tested;
    private double[] products = new double[0];

    StarAssembly(FreeUnknowns free, CoarseLevel coarse, Hints hints) {
        this.free = free;
        this.coarse = coarse;
        this.hints = hints;
        int order = free.system.largestOrder();
        this.support = new int[hints.largestSupport()];
        this.numbers = new int[order];
        this.own = Matrices.zeros(order, order);
        this.ends = new int[order + 1];
        this.tested = Matrices.zeros(3, order);
    }

    /** Returns the factored stars of some vertices. {@code canonical} may replace factors by equal ones. */
    Stars.Group[] groups(int[] vertices, UnaryOperator<int[]> canonical) {
        int[] cells = list(vertices);
        int[] planEnds = new int[cells.length];
        plan.truncate(0);
        for (int c = 0; c < cells.length; c++) {
            plan(cells[c]);
            planEnds[c] = plan.size();
        }
        long[] bySize = new long[vertices.length];
        Arrays.setAll(bySize, star -> (long) -members.get(star).size() << Integer.SIZE | star);
        Arrays.sort(bySize);
        int[] positions = new int[vertices.length];
        List<Stars.Group> groups = new ArrayList<>();
        for (int position = 0; position < vertices.length && bySize[position] < 0; position++) {
            IntIndex star = members.get((int) bySize[position]);
            if (position % lanes == 0) {
                groups.add(begin(groups.size(), star.size()));
            }
            positions[(int) bySize[position]] = position;
            for (int i = 0; i < star.size(); i++) {
                groups.get(position / lanes).unknowns()[i * lanes + position % lanes] = star.key(i);
                triangles[position / lanes][i * (i + 3) / 2 * lanes + position % lanes] = 0;
            }
        }
        for (int c = 0; c < cells.length; c++) {
            add(cells[c], c == 0 ? 0 : planEnds[c - 1], planEnds[c], positions);
        }
        Stars.Group[] factored = new Stars.Group[groups.size()];
        Arrays.setAll(factored, g -> {
            Stars.Group group = groups.get(g);
            LaneKernels.ACTIVE.factor(group.order(), triangles[g]);
            return new Stars.Group(
                    group.order(), group.unknowns(), canonical.apply(packed(group.order(), triangles[g])));
        });
        return factored;
    }

    /** The cells at these vertices. They rise, so that congruent stars of a lattice list their unknowns alike. */
    private int[] list(int[] vertices) {
        centres.clear();
        IntIndex cells = new IntIndex();
        for (int vertex : vertices) {
            int star = centres.add(vertex);
            if (star == members.size()) {
                members.add(new IntIndex());
            }
            members.get(star).clear();
            for (int i = coarse.cellsAt.from(vertex); i < coarse.cellsAt.to(vertex); i++) {
                cells.add(coarse.cellsAt.items()[i]);
            }
        }
        int[] sorted = cells.keys();
        Arrays.sort(sorted);
        return sorted;
    }

    private void plan(int cell) {
        int[] nodes = free.structure.cellNodes()[cell];
        free.ofCell(cell, numbers);
        rowsAt(nodes);
        for (int vertex : nodes) {
            int star = vertex < coarse.nodeOf.length ? centres.find(vertex) : -1;
            if (star >= 0) {
                int head = plan.size();
                plan.add(star);
                plan.add(0);
                for (int i = 0; i < pairs.size(); i += 2) {
                    if (pairs.get(i) == vertex) {
                        plan.add(pairs.get(i + 1));
                        plan.add(members.get(star).add(numbers[pairs.get(i + 1)]));
                    }
                }
                plan.set(head + 1, (plan.size() - head - 2) / 2);
            }
        }
    }

    private void rowsAt(int[] nodes) {
        pairs.truncate(0);
        int first = 0;
        for (int node : nodes) {
            int end = first + free.structure.nodes().size(node);
            int count = free.structure.freeCount(node) == 0 ? 0 : hints.support(node, support);
            for (int i = 0; i < count; i++) {
                for (int row = isRepeated(i) ? end : first; row < end; row++) {
                    if (numbers[row] != FreeUnknowns.NONE) {
                        pairs.add(support[i]);
                        pairs.add(row);
                    }
                }
            }
            first = end;
        }
    }

    private boolean isRepeated(int place) {
        boolean repeated = false;
        for (int i = 0; i < place; i++) {
            repeated |= support[i] == support[place];
        }
        return repeated;
    }

    /** An identity in every lane. */
    private Stars.Group begin(int group, int order) {
        int size = order * (order + 1) / 2 * lanes;
        triangles = group < triangles.length ? triangles : Arrays.copyOf(triangles, group + 1);
        triangles[group] =
                triangles[group] != null && triangles[group].length >= size ? triangles[group] : new float[size];
        Arrays.fill(triangles[group], 0, size, 0);
        for (int i = 0; i < order; i++) {
            Arrays.fill(triangles[group], i * (i + 3) / 2 * lanes, (i * (i + 3) / 2 + 1) * lanes, 1);
        }
        int[] unknowns = new int[order * lanes];
        Arrays.fill(unknowns, FreeUnknowns.NONE);
        return new Stars.Group(order, unknowns, new int[0]);
    }

    private void add(int cell, int from, int to, int[] positions) {
        double[][] entries = entries(free.operator(cell));
        double factor = free.factor(cell);
        int order = free.ofCell(cell, numbers);
        gatherProlongation(order);
        int[] steps = plan.backingArray();
        for (int at = from; at < to; at += 2 + 2 * steps[at + 1]) {
            int end = at + 2 + 2 * steps[at + 1];
            int position = positions[steps[at]];
            for (int i = at + 2; i < end; i += 2) {
                addRow(
                        entries[steps[i]],
                        factor,
                        steps[i + 1],
                        steps,
                        at + 2,
                        end,
                        triangles[position / lanes],
                        position % lanes);
            }
            int node = coarse.nodeOf[centres.key(steps[at])];
            if (node != FreeUnknowns.NONE) {
                test(node, entries, order, steps, at + 2, end);
                addCoarseRow(node, factor, order);
            }
        }
    }

    private double[][] entries(SymmetricOperator operator) {
        if (operator instanceof SharedMatrix matrix && matrix.isShared()) {
            return shared.computeIfAbsent(operator, fresh -> {
                double[][] whole = Matrices.zeros(fresh.order(), fresh.order());
                fresh.copyWhole(whole);
                return whole;
            });
        }
        operator.copyWhole(own);
        return own;
    }

    private void addRow(
            double[] entries, double factor, int place, int[] steps, int from, int to, float[] triangle, int lane) {
        int start = place * (place + 1) / 2;
        for (int j = from; j < to; j += 2) {
            if (steps[j + 1] <= place) {
                triangle[(start + steps[j + 1]) * lanes + lane] += (float) (factor * entries[steps[j]]);
            }
        }
    }

    /** Copies the cell's rows of P, with its coarse nodes numbered anew. */
    private void gatherProlongation(int order) {
        BlockMatrix prolongation = coarse.prolongation;
        columns.clear();
        entryColumns.truncate(0);
        for (int row = 0; row < order; row++) {
            if (numbers[row] != FreeUnknowns.NONE) {
                BlockMatrix.Slab slab = prolongation.slab(numbers[row]);
                for (int i = prolongation.from(numbers[row]), end = prolongation.to(numbers[row]); i < end; i++) {
                    int count = entryColumns.size();
                    entryValues = count < entryValues.length ? entryValues : Arrays.copyOf(entryValues, 2 * count);
                    entryValues[count] = slab.values()[i];
                    entryColumns.add(9 * columns.add(slab.columns()[i] / 3) + slab.columns()[i] % 3);
                }
            }
            ends[row + 1] = entryColumns.size();
        }
    }

    /** Sets a node's three rows of {@code P^T A}. */
    private void test(int node, double[][] entries, int order, int[] steps, int from, int to) {
        for (double[] row : tested) {
            Arrays.fill(row, 0, order, 0);
        }
        int first = 9 * columns.find(node);
        for (int i = from; i < to; i += 2) {
            for (int e = ends[steps[i]]; e < ends[steps[i] + 1]; e++) {
                int component = entryColumns.get(e) - first;
                if (component >= 0 && component < 3) {
                    Kernels.ACTIVE.addScaled(order, entryValues[e], entries[steps[i]], 0, tested[component], 0);
                }
            }
        }
    }

    private void addCoarseRow(int node, double factor, int order) {
        int size = 9 * columns.size();
        products = size <= products.length ? products : new double[size];
        Arrays.fill(products, 0, size, 0);
        int[] places = entryColumns.backingArray();
        for (int row = 0; row < order; row++) {
            double x = tested[0][row];
            double y = tested[1][row];
            double z = tested[2][row];
            for (int e = ends[row]; e < ends[row + 1]; e++) {
                products[places[e]] += x * entryValues[e];
                products[places[e] + 3] += y * entryValues[e];
                products[places[e] + 6] += z * entryValues[e];
            }
        }
        float[] values = coarse.matrix.slab(node).values();
        for (int column = 0; column < columns.size(); column++) {
            int at = coarse.matrix.find(node, columns.key(column));
            for (int i = 0; i < 9; i++) {
                values[at + i] += (float) (factor * products[9 * column + i]);
            }
        }
    }

    /** In the form of {@link LaneKernels#solve}. */
    private int[] packed(int order, float[] factors) {
        int[] packed = new int[(order * order / 4 + order) * lanes];
        for (int i = 0, row = 0, at = 0; i < order; at += (i + 3) / 2 * lanes, row += ++i * lanes) {
            for (int j = 0; j < i; j++) {
                packEntry(factors, row + j * lanes, packed, at + j / 2 * lanes, j % 2 * 16);
            }
            for (int lane = 0; lane < lanes; lane++) {
                packed[at + (i + 1) / 2 * lanes + lane] = Float.floatToRawIntBits(factors[row + i * lanes + lane]);
            }
        }
        return packed;
    }

    private void packEntry(float[] factors, int from, int[] packed, int to, int shift) {
        for (int lane = 0; lane < lanes; lane++) {
            packed[to + lane] |= (Float.floatToRawIntBits(factors[from + lane]) + 0x8000) >>> 16 << shift;
        }
    }
}
