package org.vemstokes.internal.linear;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Gives a rough solution exact fluxes, by changing those alone. First a potential flow carries nearly all of the cells'
 * imbalances away, which disturbs the other equations least. Then the rest goes along a spanning tree, which leaves only rounding.
 */
public final class FluxCorrection {
    private static final int CELLS_PER_TASK = 4096;
    private static final double REDUCTION = 1e-3;
    private static final int MOST_ITERATIONS = 30;

    private final FluxGraph graph;
    private final double[] mobility;

    /** The cells, each after its parent in the tree. */
    private final int[] order;

    /** By cell: its side of the flux to its parent, or -1 at the root of a closed body. */
    private final int[] toParent;

    /** Where the cells of closed bodies start in the order, body after body, and where they end. */
    private final int[] closedBodies;

    /** The mobility of a flux is the velocity that a unit force gives it in the potential flow. */
    public FluxCorrection(FluxGraph graph, double[] mobility) {
        this.graph = graph;
        this.mobility = mobility;
        int cells = graph.cellCount();
        this.order = new int[cells];
        this.toParent = new int[cells];
        boolean[] reached = new boolean[cells];
        IntList starts = new IntList();
        int end = grow(0, adopt(cells, reached, 0), reached);
        for (int root = 0; root < cells; root++) {
            if (!reached[root]) {
                starts.add(end);
                reached[root] = true;
                toParent[root] = -1;
                order[end] = root;
                end = grow(end, end + 1, reached);
            }
        }
        starts.add(cells);
        this.closedBodies = starts.toArray();
    }

    private int grow(int from, int to, boolean[] reached) {
        int end = to;
        for (int next = from; next < end; next++) {
            end = adopt(order[next], reached, end);
        }
        return end;
    }

    private int adopt(int parent, boolean[] reached, int from) {
        int end = from;
        for (int i = graph.atCell().from(parent); i < graph.atCell().to(parent); i++) {
            int place = graph.atCell().items()[i] ^ 1;
            int child = graph.sides()[place];
            if (child != FluxGraph.OUTSIDE && !reached[child]) {
                reached[child] = true;
                toParent[child] = place;
                order[end++] = child;
            }
        }
        return end;
    }

    /** One cell of each body that no flux leaves. There the Laplacian {@code B mobility B^T} is singular. */
    public int[] closedRoots() {
        return Arrays.stream(closedBodies, 0, closedBodies.length - 1)
                .map(start -> order[start])
                .toArray();
    }

    /**
     * Makes {@code B velocity} equal to the sources. What those sum to in a closed body is spread over its cells.
     *
     * @param inverse a symmetric approximation to the Laplacian's inverse
     */
    public void correct(double[] velocity, double[] sources, LinearMap<double[]> inverse, Parallel parallel) {
        double[] defects = defects(velocity, sources, parallel);
        double unit = Matrices.unit(Matrices.norm(defects));
        Matrices.scale(1 / unit, defects);
        double[] potential = new double[defects.length];
        double target = REDUCTION * Matrices.norm(defects);
        ConjugateGradients.solve(
                new ConjugateGradients.Euclidean((x, y) -> laplacian(x, y, parallel), inverse, target, norm -> {}),
                potential,
                defects,
                MOST_ITERATIONS,
                parallel);
        parallel.forRanges(graph.fluxCount(), CELLS_PER_TASK, (from, to) -> {
            for (int flux = from; flux < to; flux++) {
                velocity[graph.unknowns()[flux]] += unit * mobility[flux] * graph.gradient(flux, potential);
            }
        });
        alongTree(defects(velocity, sources, parallel), velocity);
    }

    private double[] defects(double[] velocity, double[] sources, Parallel parallel) {
        double[] defects = new double[order.length];
        parallel.forEach(
                defects.length,
                CELLS_PER_TASK,
                cell -> defects[cell] = sources[cell] - graph.divergence(cell, velocity));
        removeMeans(defects);
        return defects;
    }

    /** Takes its mean from each closed body. */
    public void removeMeans(double[] ofCells) {
        for (int body = 0; body + 1 < closedBodies.length; body++) {
            double sum = 0;
            for (int i = closedBodies[body]; i < closedBodies[body + 1]; i++) {
                sum += ofCells[order[i]];
            }
            double mean = sum / (closedBodies[body + 1] - closedBodies[body]);
            for (int i = closedBodies[body]; i < closedBodies[body + 1]; i++) {
                ofCells[order[i]] -= mean;
            }
        }
    }

    private void laplacian(double[] potential, double[] image, Parallel parallel) {
        int[] places = graph.atCell().items();
        parallel.forEach(image.length, CELLS_PER_TASK, cell -> {
            double sum = 0;
            for (int i = graph.atCell().from(cell), end = graph.atCell().to(cell); i != end; i++) {
                int flux = places[i] >> 1;
                int other = graph.sides()[places[i] ^ 1];
                double drop = potential[cell] - (other == FluxGraph.OUTSIDE ? 0 : potential[other]);
                sum += graph.weights()[flux] * mobility[flux] * graph.weights()[flux] * drop;
            }
            image[cell] = sum;
        });
    }

    private void alongTree(double[] defects, double[] velocity) {
        for (int i = order.length - 1; i >= 0; i--) {
            int place = toParent[order[i]];
            if (place >= 0) {
                velocity[graph.unknowns()[place / 2]] += defects[order[i]] / graph.entry(place);
                int parent = graph.sides()[place ^ 1];
                if (parent != FluxGraph.OUTSIDE) {
                    defects[parent] += defects[order[i]];
                }
            }
        }
    }
}
