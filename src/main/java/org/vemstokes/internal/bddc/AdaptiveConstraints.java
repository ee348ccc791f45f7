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
 * The eigenproblem {@code [sum (S_j^-1)_GG] c = lambda [sum (S_j,GG)^-1] c} on the coordinates G of a face or an
 * edge that are not yet primal. Every c with lambda above the threshold becomes a constraint.
 */
final class AdaptiveConstraints {
    /** Makes a floating Schur complement definite. Its rigid motions then show as huge eigenvalues, as they should. */
    private static final double SHIFT = 1e-13;

    private AdaptiveConstraints() {}

    /** One subdomain's two terms for each of its groups, as two packed triangles one after the other. */
    static double[][] terms(Block schur, GroupBasis[] bases, Workspaces workspaces, Parallel parallel) {
        int[] starts = GroupBasis.starts(bases);
        int order = starts[bases.length];
        double[][] factor = workspaces.borrow(order);
        Cholesky.factorShifted(schur, order, SHIFT, factor, parallel);
        double[][] terms = new double[bases.length][];
        InverseBlocks.forEach(factor, starts, parallel, (inverse, j) -> {
            int fixed = bases[j].fixed();
            int size = bases[j].free();
            int from = starts[j] + fixed;
            double[][] minor = new double[size][size];
            Cholesky.factorShifted(schur.shifted(from, from), size, SHIFT, minor, Parallel.serial());
            terms[j] = new double[size * (size + 1)];
            SymmetricMatrix.pack(new Block(inverse, fixed, fixed), size, terms[j], 0);
            SymmetricMatrix.pack(Block.of(InverseBlocks.whole(minor)), size, terms[j], terms[j].length / 2);
        });
        workspaces.giveBack(factor);
        return terms;
    }

    static GroupBasis enrich(GroupBasis basis, double[][] terms, double threshold) {
        int size = basis.free();
        if (size == 0) {
            return basis;
        }
        double[][] free = new double[size][size];
        double[][] clamped = new double[size][size];
        for (double[] term : terms) {
            SymmetricMatrix.addPacked(term, 0, size, free);
            SymmetricMatrix.addPacked(term, term.length / 2, size, clamped);
        }
        Matrices.mirror(Block.of(clamped), size);
        // For 1 / lambda the spectrum lies between 0 and 1, however singular the subdomains are.
        return basis.with(basis.reflections().withOnComplement(PartialEigensolver.below(1 / threshold, clamped, free)));
    }
}
