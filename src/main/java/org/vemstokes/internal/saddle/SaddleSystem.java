package org.vemstokes.internal.saddle;

import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A saddle-point system as its cell matrices. A rank has the matrices of its own cells. Its vectors have the pressures of those,
 * and the whole value at each node that it {@link Overlap holds}; their other entries mean nothing.
 */
public final class SaddleSystem {
    private static final int CELLS_PER_TASK = 64;
    private static final int CELLS_PER_BATCH = 1 << 14;

    private final SaddleStructure structure;
    private final SymmetricMatrix[] matrices;
    private final int[] ownCells;
    private final CellRows[] rows;
    private final Overlap overlap;
    private final double[] nodeDiagonal;
    private final double[] schurDiagonal;

    /** {@code matrices} is indexed by cell, and filled for {@code ownCells}. */
    public SaddleSystem(
            SaddleStructure structure, SymmetricMatrix[] matrices, int[] ownCells, Overlap overlap, Parallel parallel) {
        this.structure = structure;
        this.matrices = matrices;
        this.ownCells = ownCells;
        this.overlap = overlap;
        this.rows = new CellRows[structure.cellCount()];
        parallel.forRanges(ownCells.length, CELLS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                rows[ownCells[i]] = CellRows.of(structure, ownCells[i]);
            }
        });
        this.nodeDiagonal = new double[structure.nodeCount()];
        // Reading diagonals misses the cache at every entry, so it is done in tasks and only the sum is serial.
        double[][] diagonals = parallel.fill(new double[ownCells.length][], i -> cellDiagonals(ownCells[i]));
        for (int c = 0; c < ownCells.length; c++) {
            int[] nodes = structure.cellNodes()[ownCells[c]];
            for (int i = 0; i < nodes.length; i++) {
                nodeDiagonal[nodes[i]] += diagonals[c][i];
            }
        }
        overlap.sum(nodeDiagonal, 1);
        this.schurDiagonal = new double[structure.cellCount()];
        for (int unknown = 0; unknown < structure.unknownCount(); unknown++) {
            double weight = structure.fluxWeight()[unknown];
            for (int side = 0; side < 2 && weight != 0; side++) {
                int cell = structure.fluxCells()[2 * unknown + side];
                if (cell != SaddleStructure.NONE && overlap.ownsCell(cell)) {
                    schurDiagonal[cell] += weight * weight / diagonal(unknown);
                }
            }
        }
    }

    public SaddleStructure structure() {
        return structure;
    }

    public SymmetricMatrix[] matrices() {
        return matrices;
    }

    CellRows rows(int cell) {
        return rows[cell];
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

    /** The diagonal of {@code B diag(A)^-1 B^T}. */
    public double schurDiagonal(int cell) {
        return schurDiagonal[cell];
    }

    /** One cell's part of A's diagonal, at each of its nodes. */
    public double[] cellDiagonals(int cell) {
        int[] nodes = structure.cellNodes()[cell];
        double[] diagonals = new double[nodes.length];
        for (int i = 0, row = 0; i < nodes.length; i++) {
            int size = structure.nodes().size(nodes[i]);
            for (int end = row + size; row < end; row++) {
                diagonals[i] += matrices[cell].get(row, row) / size;
            }
        }
        return diagonals;
    }

    /** Returns {@code b - K x} in every row, so that the rows of prescribed unknowns hold their reactions, negated. */
    public SaddleVector residual(SaddleVector b, SaddleVector x, Parallel parallel) {
        SaddleVector residual = SaddleVector.zero(structure);
        double[] velocity = residual.velocity();

        for (int start = 0; start < ownCells.length; start += CELLS_PER_BATCH) {
            int first = start;
            double[][] parts = new double[Math.min(CELLS_PER_BATCH, ownCells.length - first)][];
            parallel.forRanges(parts.length, CELLS_PER_TASK, (from, to) -> {
                for (int i = from; i < to; i++) {
                    parts[i] = cellProduct(ownCells[first + i], x, residual.pressure());
                }
            });
            for (int i = 0; i < parts.length; i++) {
                subtract(parts[i], rows[ownCells[first + i]].unknowns(), velocity);
            }
        }
        sumOverRanks(velocity);
        Matrices.addScaled(1, b.velocity(), velocity);
        Matrices.addScaled(1, b.pressure(), residual.pressure());
        return residual;
    }

    private static void subtract(double[] part, int[] unknowns, double[] velocity) {
        for (int row = 0; row < part.length; row++) {
            velocity[unknowns[row]] -= part[row];
        }
    }

    private double[] cellProduct(int cell, SaddleVector x, double[] pressureResidual) {
        double[] values = Matrices.gather(x.velocity(), rows[cell].unknowns());
        double[] product = new double[values.length];
        rows[cell].addPressureForces(x.pressure()[cell], product);
        pressureResidual[cell] -= rows[cell].divergence(values);
        int first = 0;
        while (first < values.length && values[first] == 0) {
            first++;
        }
        if (first < values.length) {
            matrices[cell].addProduct(values, product, 0);
        }
        return product;
    }

    /** Adds to each unknown a share of the size of the terms in its row of {@code A u}, which rounding errors go by. */
    void addSizeOfProduct(double share, double[] velocity, double[] sizes) {
        Nodes nodes = structure.nodes();
        for (int node = 0; node < nodeDiagonal.length; node++) {
            // Below the normal doubles, the spacing no longer shrinks.
            double speed = Double.MIN_NORMAL;
            for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
                speed = Math.max(speed, Math.abs(velocity[unknown]));
            }
            for (int unknown = nodes.first(node); unknown < nodes.end(node); unknown++) {
                sizes[unknown] += share * Math.max(Double.MIN_NORMAL, nodeDiagonal[node] * speed);
            }
        }
    }

    /** The scaled norm of those sizes, over all unknowns. */
    public double sizeOfProduct(double[] velocity) {
        double[] weighted = new double[velocity.length];
        for (int unknown = 0; unknown < velocity.length; unknown++) {
            weighted[unknown] =
                    velocity[unknown] != 0 && owns(unknown) ? velocity[unknown] * Math.sqrt(diagonal(unknown)) : 0;
        }
        return Matrices.norm(weighted, communicator()::sum);
    }

    /** The largest flux imbalance of a cell over the largest flux. */
    double divergence(double[] velocity, double[] imbalances) {
        double imbalance = 0;
        for (double value : imbalances) {
            imbalance = Math.max(imbalance, Math.abs(value));
        }
        double flux = 0;
        for (int unknown = 0; unknown < structure.unknownCount(); unknown++) {
            double area = Math.abs(structure.fluxWeight()[unknown]);
            if (area != 0 && owns(unknown)) {
                // The flow along a face counts too: across the faces of a plane flow there may be only rounding.
                int node = structure.nodes().of(unknown);
                for (int i = structure.nodes().first(node);
                        i < structure.nodes().end(node);
                        i++) {
                    flux = Math.max(flux, area * Math.abs(velocity[i]));
                }
            }
        }
        imbalance = communicator().max(imbalance);
        flux = communicator().max(flux);
        return flux == 0 ? 0 : imbalance / flux;
    }
}
