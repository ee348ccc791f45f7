package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.SinglePanels;

/**
 * One member's weight D in the average over a group; the members' weights sum to the identity. The fixed primal
 * coordinates, the flux among them, are left out, so averaging cannot change a subdomain's net flux.
 */
sealed interface Weights {
    record Scratch(SinglePanels.Scratch single, double[] result) {}

    /** {@code x = D x}, or {@code D^T x}, on the coordinates that are not fixed. The caller sets the others. */
    void apply(GroupBasis basis, double[] x, boolean transposed, Scratch scratch);

    record Multiplicity(int members) implements Weights {
        @Override
        public void apply(GroupBasis basis, double[] x, boolean transposed, Scratch scratch) {
            Kernels.ACTIVE.scale(basis.free(), 1.0 / members, x, basis.fixed());
        }
    }

    /** A weight for each unknown, projected onto the coordinates that are not fixed. */
    record Stiffness(double[] shares) implements Weights {
        @Override
        public void apply(GroupBasis basis, double[] x, boolean transposed, Scratch scratch) {
            Arrays.fill(x, 0, basis.fixed(), 0);
            basis.reflections().toOldBasis(x, 0);
            for (int i = 0; i < shares.length; i++) {
                x[i] *= shares[i];
            }
            basis.reflections().toNewBasis(x, 0);
        }
    }

    record SingleDeluxe(SinglePanels matrix) implements Weights {
        @Override
        public void apply(GroupBasis basis, double[] x, boolean transposed, Scratch scratch) {
            matrix.apply(x, basis.fixed(), transposed, scratch.single);
        }
    }

    /** {@code (sum S_j,GG)^-1 S_i,GG}. */
    record Deluxe(double[][] matrix) implements Weights {
        @Override
        public void apply(GroupBasis basis, double[] x, boolean transposed, Scratch scratch) {
            int size = matrix.length;
            int from = basis.fixed();
            double[] result = scratch.result;
            Arrays.fill(result, 0, size, 0);
            for (int i = 0; i < size; i++) {
                if (transposed) {
                    Kernels.ACTIVE.addScaled(size, x[from + i], matrix[i], 0, result, 0);
                } else {
                    result[i] = Kernels.ACTIVE.dot(size, matrix[i], 0, x, from);
                }
            }
            System.arraycopy(result, 0, x, from, size);
        }
    }
}
