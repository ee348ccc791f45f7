package org.vemstokes.internal.saddle;

import java.util.Arrays;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.Sweep;

/**
 * A saddle-point system as its cell matrices. A rank has the matrices of its own cells. Its vectors have the pressures of those,
 * and the whole value at each node that it {@link Overlap holds}; their other entries mean nothing.
 */
public final class SaddleSystem {
    private static final int ENTRIES_PER_TASK = 1 << 14;

    /** Below this many entries in all cells' matrices, a product is over before a second thread could start. */
    private static final double SMALL = 1e6;

    private final SaddleStructure structure;
    private final CellMatrices matrices;
    private final int[] ownCells;
    private final Sweep sweep;
    private final int largestOrder;
    private final Overlap overlap;
    private final double[] nodeDiagonal;
    private final double[] schurDiagonal;

    public SaddleSystem(
            SaddleStructure structure, CellMatrices matrices, int[] ownCells, Overlap overlap, Parallel parallel) {
        this(structure, matrices, ownCells, structure.sweep(ownCells, parallel), overlap, parallel);
    }

    /** With the structure's sweep over these cells. */
    public SaddleSystem(
            SaddleStructure structure,
            CellMatrices matrices,
            int[] ownCells,
            Sweep sweep,
            Overlap overlap,
            Parallel parallel) {
        this.structure = structure;
        this.matrices = matrices;
        this.ownCells = ownCells;
        this.sweep = sweep;
        this.overlap = overlap;
        this.nodeDiagonal = new double[structure.nodeCount()];
        int[] largest = new int[parallel.threads()];
        sweep.run(parallel, (worker, from, to) -> {
            for (int place = from; place < to; place++) {
                int[] nodes = structure.cellNodes()[ownCells[place]];
                double[] diagonals = cellDiagonals(ownCells[place]);
                for (int i = 0; i < nodes.length; i++) {
                    nodeDiagonal[nodes[i]] += diagonals[i];
                }
                largest[worker] = Math.max(largest[worker], matrices.operators()[ownCells[place]].order());
            }
        });
        this.largestOrder = Arrays.stream(largest).max().orElse(0);
        overlap.sum(nodeDiagonal, 1);
        this.schurDiagonal = new double[structure.cellCount()];
        parallel.forRanges(ownCells.length, 512, (from, to) -> {
            int[] unknowns = new int[largestOrder];
            for (int place = from; place < to; place++) {
                for (int i = structure.cellUnknowns(ownCells[place], unknowns) - 1; i >= 0; i--) {
                    double weight =
                            structure.fluxWeight(unknowns[i]) == 0 ? 0 : structure.flux(ownCells[place], unknowns[i]);
                    schurDiagonal[ownCells[place]] += weight == 0 ? 0 : weight * weight / diagonal(unknowns[i]);
                }
            }
        });
    }

    private SaddleSystem(SaddleSystem whole, CellMatrices matrices) {
        this.structure = whole.structure;
        this.matrices = matrices;
        this.ownCells = whole.ownCells;
        this.sweep = whole.sweep;
        this.largestOrder = whole.largestOrder;
        this.overlap = whole.overlap;
        this.nodeDiagonal = whole.nodeDiagonal;
        this.schurDiagonal = whole.schurDiagonal;
    }

    /** This system for a solver, which has zeros at the prescribed unknowns and does not read their rows. */
    public SaddleSystem ofFreeRows() {
        return new SaddleSystem(this, matrices.ofFreeRows(ownCells));
    }

    public SaddleStructure structure() {
        return structure;
    }

    public CellMatrices matrices() {
        return matrices;
    }

    /** The loop over the own cells. */
    public Sweep sweep() {
        return sweep;
    }

    public int largestOrder() {
        return largestOrder;
    }

    /** This rank's cells, in an order in which neighbours are close. */
    public int[] ownCells() {
        return ownCells;
    }

    public Overlap overlap() {
        return overlap;
    }

    public Communicator communicator() {
        return overlap.communicator();
    }

    /** Whether this rank counts an unknown in sums. */
    public boolean owns(int unknown) {
        return overlap.owns(structure.nodes().of(unknown));
    }

    /** Adds up the ranks' parts of a vector of forces. */
    public void sumOverRanks(double[] forces) {
        overlap.sum(forces, structure.nodes()::first);
    }

    /** The scalar product of two vectors of the velocity's unknowns. */
    public double dot(double[] x, double[] y) {
        double sum = 0;
        for (int unknown = 0; unknown < x.length; unknown++) {
            sum += owns(unknown) ? x[unknown] * y[unknown] : 0;
        }
        return communicator().sum(sum);
    }

    /** The diagonal of A, averaged over the unknown's node so that it does not depend on the node's frame. */
    public double diagonal(int unknown) {
        return nodeDiagonal[structure.nodes().of(unknown)];
    }

    double nodeDiagonal(int node) {
        return nodeDiagonal[node];
    }

    /** The diagonal of {@code B diag(A)^-1 B^T}. */
    public double schurDiagonal(int cell) {
        return schurDiagonal[cell];
    }

    /** One cell's part of A's diagonal, at each of its nodes. */
    public double[] cellDiagonals(int cell) {
        int[] nodes = structure.cellNodes()[cell];
        double[] entries = matrices.diagonal(cell);
        double[] diagonals = new double[nodes.length];
        for (int i = 0, row = 0; i < nodes.length; i++) {
            int size = structure.nodes().size(nodes[i]);
            for (int end = row + size; row < end; row++) {
                diagonals[i] += entries[row] / size;
            }
        }
        return diagonals;
    }

    /** Returns {@code b - K x} in every row, so that the rows of prescribed unknowns hold their reactions, negated. */
    public SaddleVector residual(SaddleVector b, SaddleVector x, Parallel parallel) {
        SaddleVector residual = SaddleVector.zero(structure);
        product(parallel).apply(x, residual);
        subtractFrom(b.velocity(), residual.velocity(), parallel);
        subtractFrom(b.pressure(), residual.pressure(), parallel);
        return residual;
    }

    private static void subtractFrom(double[] b, double[] y, Parallel parallel) {
        parallel.forRanges(y.length, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = b[i] - y[i];
            }
        });
    }

    /** The product with K, in every row. It allocates nothing more, and serves one caller at a time. */
    public LinearMap<SaddleVector> product(Parallel parallel) {
        Parallel loops = (double) ownCells.length * largestOrder * largestOrder < SMALL ? Parallel.serial() : parallel;
        CellScratch[] scratch = new CellScratch[loops.threads()];
        Arrays.setAll(scratch, worker -> new CellScratch(largestOrder));
        return (x, y) -> {
            parallel.forRanges(
                    y.velocity().length, ENTRIES_PER_TASK, (from, to) -> Arrays.fill(y.velocity(), from, to, 0));
            sweep.run(loops, (worker, from, to) -> {
                for (int place = from; place < to; place++) {
                    addProduct(ownCells[place], x, y, scratch[worker]);
                }
            });
            sumOverRanks(y.velocity());
        };
    }

    private void addProduct(int cell, SaddleVector x, SaddleVector y, CellScratch scratch) {
        int[] unknowns = scratch.unknowns;
        int order = structure.cellUnknowns(cell, unknowns);
        for (int i = 0; i < order; i++) {
            scratch.values[i] = x.velocity()[unknowns[i]];
        }
        y.pressure()[cell] = multiply(cell, order, x.pressure()[cell], scratch);
        for (int i = 0; i < order; i++) {
            y.velocity()[unknowns[i]] += scratch.product[i];
        }
    }

    /** Sets a cell's forces from the values of its unknowns and its pressure, and returns its row of B times those values. */
    double multiply(int cell, int order, double pressure, CellScratch scratch) {
        scratch.multiply(matrices, cell, order);
        double divergence = 0;
        for (int i = 0; i < order; i++) {
            if (structure.fluxWeight(scratch.unknowns[i]) != 0) {
                double weight = structure.flux(cell, scratch.unknowns[i]);
                divergence += weight * scratch.values[i];
                scratch.product[i] += weight * pressure;
            }
        }
        return divergence;
    }

    /** The size of the terms in an unknown's row of {@code A u}, which rounding errors go by. */
    double sizeOfProduct(double[] velocity, int unknown) {
        Nodes nodes = structure.nodes();
        int node = nodes.of(unknown);
        // Below the normal doubles, the spacing no longer shrinks.
        return Math.max(Double.MIN_NORMAL, nodeDiagonal[node] * Math.max(Double.MIN_NORMAL, speed(velocity, node)));
    }

    private double speed(double[] velocity, int node) {
        double speed = 0;
        for (int i = structure.nodes().first(node), end = structure.nodes().end(node); i != end; i++) {
            speed = Math.max(speed, Math.abs(velocity[i]));
        }
        return speed;
    }

    /** The scaled norm of those sizes, over all unknowns. */
    public double sizeOfProduct(double[] velocity, Parallel parallel) {
        return Norms.of(this, new boolean[velocity.length], i -> velocity[i] * diagonal(i), cell -> 0, parallel)
                .scaled();
    }

    /** The largest flux imbalance of a cell over the largest flux. */
    double divergence(double[] velocity, double[] imbalances, Parallel parallel) {
        double imbalance = parallel.max(imbalances.length, ENTRIES_PER_TASK, cell -> Math.abs(imbalances[cell]));
        double flux = parallel.max(velocity.length, ENTRIES_PER_TASK, unknown -> {
            double area = Math.abs(structure.fluxWeight(unknown));
            // The flow along a face counts too: across the faces of a plane flow there may be only rounding.
            return area != 0 && owns(unknown)
                    ? area * speed(velocity, structure.nodes().of(unknown))
                    : 0;
        });
        imbalance = communicator().max(imbalance);
        flux = communicator().max(flux);
        return flux == 0 ? 0 : imbalance / flux;
    }
}
