package org.vemstokes.internal.element;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Factor;
import org.vemstokes.internal.dense.FreeBlock;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PackedFactor;
import org.vemstokes.internal.dense.SharedMatrix;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A condensed cell that has the entries of its matrix.
 *
 * @param pressureRows how the nodes act on the divergence moments
 */
public record StoredCell(
        SymmetricOperator matrix,
        int rotations,
        PackedFactor rotationFactor,
        double[][] pressureRows,
        double pressurePerForce,
        double viscosity)
        implements CondensedCell {
    /** {@code form} writes the full matrix into a zero upper triangle. */
    static StoredCell of(StokesElement element, Consumer<double[][]> form, Workspaces workspaces) {
        VirtualSpace space = element.local.space;
        int rotations = space.rotationMoments();
        int size = element.reduction().size();
        int nodal = size - rotations - space.divergenceMoments();
        double[][] full = workspaces.zeroed(element.size(), element.size());
        form.accept(full);
        element.reduction().reduce(full);
        Cholesky.eliminate(full, size, rotations, 0, Parallel.serial());
        double[][] pressureRows = new double[space.divergenceMoments()][nodal];
        for (int i = 0; i < nodal; i++) {
            for (int j = 0; j < pressureRows.length; j++) {
                pressureRows[j][i] = full[rotations + i][rotations + nodal + j];
            }
        }
        StoredCell condensed = new StoredCell(
                SymmetricMatrix.ofUpper(new Block(full, rotations, rotations), nodal),
                rotations,
                new PackedFactor(full, size, rotations, 0),
                pressureRows,
                element.pressurePerForce(),
                1);
        workspaces.giveBack(full);
        return condensed;
    }

    /** The same cell, with a matrix for several. */
    StoredCell shared() {
        return new StoredCell(
                new SharedMatrix(matrix.stored()),
                rotations,
                rotationFactor,
                pressureRows,
                pressurePerForce,
                viscosity);
    }

    /** The same cell, which stores only these rows. */
    public StoredCell keeping(int[] rows, Supplier<SymmetricOperator> again) {
        return new StoredCell(
                new FreeBlock(matrix.stored(), rows, again),
                rotations,
                rotationFactor,
                pressureRows,
                pressurePerForce,
                viscosity);
    }

    StoredCell withViscosity(double mean) {
        return new StoredCell(matrix, rotations, rotationFactor, pressureRows, pressurePerForce, mean);
    }

    @Override
    public double[] condense(double[] load) {
        double[] condensed = PackedFactor.vector(rotations + matrix.order() + pressureRows.length);
        System.arraycopy(load, 0, condensed, 0, load.length);
        rotationFactor.forward(condensed, new Factor.Scratch(0));
        return condensed;
    }

    @Override
    public double[] recover(double[] innerLoad, double[] nodal, double meanPressure, double factor) {
        double[] load = innerLoad.length == 0 ? new double[rotations + pressureRows.length] : innerLoad;
        double[] inner = new double[rotations + 1 + pressureRows.length];
        if (rotations > 0) {
            double[] x = PackedFactor.vector(rotations + nodal.length + pressureRows.length);
            for (int i = 0; i < rotations; i++) {
                x[i] = load[i] / factor;
            }
            System.arraycopy(nodal, 0, x, rotations, nodal.length);
            rotationFactor.backward(x, new Factor.Scratch(0));
            System.arraycopy(x, 0, inner, 0, rotations);
        }
        inner[rotations] = meanPressure;
        for (int j = 0; j < pressureRows.length; j++) {
            inner[rotations + 1 + j] =
                    pressurePerForce * (factor * Matrices.dot(pressureRows[j], nodal) - load[rotations + j]);
        }
        return inner;
    }
}
