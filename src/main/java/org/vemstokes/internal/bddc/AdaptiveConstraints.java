package org.vemstokes.internal.bddc;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.InverseBlocks;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PartialEigensolver;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The eigenproblem {@code [sum (S_j^-1)_GG] c = lambda A^-1 c} on the coordinates G of a face or an edge that are not yet
 * primal. A is the energy that deluxe averaging gives to a jump. Every c with lambda above the threshold becomes a constraint.
 */
final class AdaptiveConstraints {
    /** Makes a floating Schur complement definite. Its rigid motions then show as huge eigenvalues, as they should. */
    private static final double SHIFT = 1e-13;

    /** A diagonal entry this many times as large holds its unknown at zero. As a power of two, it can be undone exactly. */
    private static final double HELD = 0x1p60;

    private AdaptiveConstraints() {}

    /** For each of a subdomain's groups, its block of the Schur complement and then of its inverse, as two packed triangles. */
    static double[][] terms(
            Block schur, GroupBasis[] bases, boolean economical, Workspaces workspaces, Parallel parallel) {
        int[] starts = GroupBasis.starts(bases);
        int order = starts[bases.length];
        double[][] factor = workspaces.borrow(order);
        scaleFixedDiagonal(schur, bases, economical ? HELD : 1);
        Cholesky.factorShifted(schur, order, SHIFT, factor, parallel);
        scaleFixedDiagonal(schur, bases, economical ? 1 / HELD : 1);
        double[][] terms = new double[bases.length][];
        InverseBlocks.forEach(factor, starts, parallel, (inverse, j) -> {
            int fixed = bases[j].fixed();
            int size = bases[j].free();
            terms[j] = new double[size * (size + 1)];
            SymmetricMatrix.pack(schur.shifted(starts[j] + fixed, starts[j] + fixed), size, terms[j], 0);
            SymmetricMatrix.pack(new Block(inverse, fixed, fixed), size, terms[j], terms[j].length / 2);
        });
        workspaces.giveBack(factor);
        return terms;
    }

    private static void scaleFixedDiagonal(Block schur, GroupBasis[] bases, double factor) {
        int start = 0;
        for (GroupBasis basis : bases) {
            for (int i = start; i < start + basis.fixed(); i++) {
                schur.rows()[schur.row() + i][schur.column() + i] *= factor;
            }
            start += basis.size();
        }
    }

    static GroupBasis enrich(GroupBasis basis, double[][] terms, DeluxeAverage average, double threshold) {
        int size = basis.free();
        double[][] free = Matrices.zeros(size, size);
        for (double[] term : terms) {
            SymmetricMatrix.addPacked(term, term.length / 2, size, free);
        }
        // For 1 / lambda the spectrum lies between 0 and 1, however singular the subdomains are.
        return basis.with(basis.reflections()
                .withOnComplement(PartialEigensolver.below(1 / threshold, average.jumpEnergy(), free)));
    }
}
