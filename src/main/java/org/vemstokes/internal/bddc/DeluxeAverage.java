package org.vemstokes.internal.bddc;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.SinglePanels;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.parallel.Parallel;

/** The weights {@code D_l = S^-1 S_l} of a group's members, where S_l is a member's minor on it and S their sum. */
final class DeluxeAverage {
    private final double[][][] minors;
    private final double[][][] weights;
    private final int size;
    private final int stiffest;

    /** Each array starts with a member's minor, as a packed triangle. */
    DeluxeAverage(double[][] packed, int size) {
        this.size = size;
        this.minors = new double[packed.length][][];
        this.weights = new double[packed.length][][];
        double[][] sum = Matrices.zeros(size, size);
        double[] traces = new double[packed.length];
        int largest = 0;
        for (int l = 0; l < packed.length; l++) {
            minors[l] = Matrices.zeros(size, size);
            SymmetricMatrix.addPacked(packed[l], 0, size, minors[l]);
            SymmetricMatrix.addPacked(packed[l], 0, size, sum);
            Matrices.mirror(Block.of(minors[l]), size);
            for (int i = 0; i < size; i++) {
                traces[l] += minors[l][i][i];
            }
            largest = traces[l] > traces[largest] ? l : largest;
        }
        this.stiffest = largest;
        double[][] factor = Matrices.zeros(size, size);
        Cholesky.factorShifted(Block.of(sum), size, 0, factor, Parallel.serial());
        weights[stiffest] = sum;
        for (int l = 0; l < packed.length; l++) {
            if (l != stiffest) {
                weights[l] = Matrices.copy(Block.of(minors[l]), size, size);
                Triangular.solveBoth(factor, weights[l]);
            }
        }
        completeWeights();
    }

    /** The weights sum to the identity. The largest loses no digits by being taken as the rest. */
    private void completeWeights() {
        Matrices.setIdentity(weights[stiffest]);
        for (int l = 0; l < weights.length; l++) {
            for (int i = 0; i < size && l != stiffest; i++) {
                Matrices.addScaled(-1, weights[l][i], weights[stiffest][i]);
            }
        }
    }

    /**
     * The upper triangle of {@code A = sum D_l^T (S - S_l) D_l}. On a face that is {@code S_1 D_2}, whose inverse is the sum of
     * the minors' inverses. On an edge that sum would let one soft member hide the jump between two stiff ones.
     */
    double[][] jumpEnergy() {
        double[][] energy = Matrices.zeros(size, size);
        if (minors.length == 2) {
            Product.symmetric(
                            size,
                            size,
                            1,
                            Block.of(minors[1 - stiffest]),
                            Block.of(weights[stiffest]),
                            Block.of(energy))
                    .run();
            return energy;
        }
        for (int l = 0; l < minors.length; l++) {
            // Summed anew, since subtracting a stiff member would leave only its rounding errors.
            double[][] others = Matrices.zeros(size, size);
            for (int m = 0; m < minors.length; m++) {
                for (int i = 0; i < size && m != l; i++) {
                    Matrices.addScaled(1, minors[m][i], others[i]);
                }
            }
            Product.symmetric(
                            size,
                            size,
                            1,
                            Block.of(weights[l]),
                            Block.of(Product.of(others, weights[l])),
                            Block.of(energy))
                    .run();
        }
        return energy;
    }

    /** Turns the weights into the coordinates of a basis that has gained adaptive constraints. */
    void changeBasis(GroupBasis basis) {
        if (basis.primal() > basis.fixed()) {
            for (int l = 0; l < weights.length; l++) {
                if (l != stiffest) {
                    basis.reflections().conjugate(basis.fixed(), weights[l]);
                }
            }
            completeWeights();
        }
    }

    Weights weights(int place, boolean singlePrecision) {
        return singlePrecision
                ? new Weights.SingleDeluxe(new SinglePanels(weights[place]))
                : new Weights.Deluxe(weights[place]);
    }
}
