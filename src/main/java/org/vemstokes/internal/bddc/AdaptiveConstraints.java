package org.vemstokes.internal.bddc;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.InverseBlocks;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PartialEigensolver;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The eigenproblem {@code [sum (S_j^-1)_GG] c = lambda A^-1 c} on the coordinates G of a face or an edge that are not yet
 * primal. A is the energy that deluxe averaging gives to a jump. Every c with lambda above the threshold becomes a constraint.
 */
final class AdaptiveConstraints {
    /** Makes a floating Schur complement definite. Its rigid motions then show as huge eigenvalues, as they should. */
    private static final double SHIFT = 1e-13;

    private AdaptiveConstraints() {}

    /** For each of a subdomain's groups, the blocks of its inverse and of itself, as two packed triangles one after the other. */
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
            terms[j] = new double[size * (size + 1)];
            SymmetricMatrix.pack(new Block(inverse, fixed, fixed), size, terms[j], 0);
            SymmetricMatrix.pack(schur.shifted(from, from), size, terms[j], terms[j].length / 2);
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
        double[][][] minors = new double[terms.length][size][size];
        for (int j = 0; j < terms.length; j++) {
            SymmetricMatrix.addPacked(terms[j], 0, size, free);
            SymmetricMatrix.addPacked(terms[j], terms[j].length / 2, size, minors[j]);
        }
        double[][] clamped =
                terms.length == 2 ? sum(inverse(minors[0]), inverse(minors[1])) : inverse(jumpEnergy(minors));
        Matrices.mirror(Block.of(clamped), size);
        // For 1 / lambda the spectrum lies between 0 and 1, however singular the subdomains are.
        return basis.with(basis.reflections().withOnComplement(PartialEigensolver.below(1 / threshold, clamped, free)));
    }

    /**
     * {@code A = sum D_l^T (S - S_l) D_l}, with S the sum of the members' minors and {@code D_l = S^-1 S_l}. On a face its
     * inverse is the sum of theirs. On an edge that sum would let one soft member hide the jump between two stiff ones.
     */
    private static double[][] jumpEnergy(double[][][] minors) {
        int size = minors[0].length;
        for (double[][] minor : minors) {
            Matrices.mirror(Block.of(minor), size);
        }
        double[][] factor = factor(sum(minors));
        double[][] energy = new double[size][size];
        for (int l = 0; l < minors.length; l++) {
            double[][] weight = Matrices.copy(Block.of(minors[l]), size, size);
            Triangular.solveBoth(factor, weight);
            // Summed anew, since subtracting a stiff member would leave only its rounding errors.
            double[][][] others = minors.clone();
            others[l] = new double[size][size];
            Product.symmetric(
                            size,
                            size,
                            1,
                            Block.of(weight),
                            Block.of(Product.of(sum(others), weight)),
                            Block.of(energy))
                    .run();
        }
        return energy;
    }

    private static double[][] sum(double[][]... matrices) {
        double[][] sum = new double[matrices[0].length][matrices[0].length];
        for (double[][] matrix : matrices) {
            for (int i = 0; i < sum.length; i++) {
                Matrices.addScaled(1, matrix[i], sum[i]);
            }
        }
        return sum;
    }

    private static double[][] inverse(double[][] matrix) {
        return InverseBlocks.whole(factor(matrix));
    }

    private static double[][] factor(double[][] matrix) {
        double[][] factor = new double[matrix.length][matrix.length];
        Cholesky.factorShifted(Block.of(matrix), matrix.length, SHIFT, factor, Parallel.serial());
        return factor;
    }
}
