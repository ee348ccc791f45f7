package org.vemstokes.internal.linear;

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

    private final FluxTree tree;

    /** The mobility of a flux is the velocity that a unit force gives it in the potential flow. */
    public FluxCorrection(FluxGraph graph, double[] mobility, Parallel parallel) {
        this.graph = graph;
        this.mobility = mobility;
        this.tree = new FluxTree(graph, parallel);
    }

    /** One cell of each body that no flux leaves. There the Laplacian {@code B mobility B^T} is singular. */
    public int[] closedRoots() {
        return tree.closedRoots();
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
        tree.carry(defects(velocity, sources, parallel), velocity, parallel);
    }

    private double[] defects(double[] velocity, double[] sources, Parallel parallel) {
        double[] defects = new double[graph.cellCount()];
        parallel.forEach(
                defects.length,
                CELLS_PER_TASK,
                cell -> defects[cell] = sources[cell] - graph.divergence(cell, velocity));
        tree.removeMeans(defects, parallel);
        return defects;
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
}
