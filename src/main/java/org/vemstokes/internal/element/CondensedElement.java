package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.Consumer;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PackedFactor;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A cell in the reduced scheme. Its rotation moments are eliminated and its divergence moments are zero, which
 * leaves the nodes. The equations of the divergence moments later give the pressure beyond its mean.
 *
 * @param pressureRows how the nodes act on the divergence moments
 * @param scale the factor by which the matrix has grown since the rotations' factor and the pressure rows were computed
 */
public record CondensedElement(
        SymmetricMatrix matrix,
        int rotations,
        PackedFactor rotationFactor,
        double[][] pressureRows,
        double pressurePerForce,
        double scale) {
    /** The condensed load of a cell with no force. */
    public static final double[] NO_LOAD = new double[0];

    /** {@code form} writes the full matrix into a zero upper triangle. */
    public static CondensedElement of(
            StokesElement element, VirtualSpace space, Consumer<double[][]> form, Workspaces workspaces) {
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
        CondensedElement condensed = new CondensedElement(
                SymmetricMatrix.ofUpper(new Block(full, rotations, rotations), nodal),
                rotations,
                new PackedFactor(full, size, rotations, 0),
                pressureRows,
                element.pressurePerForce(),
                1);
        workspaces.giveBack(full);
        return condensed;
    }

    /** The element of a viscosity that is this many times as large. */
    public CondensedElement times(double factor) {
        double[] entries = matrix.entries().clone();
        Matrices.scale(factor, entries);
        return new CondensedElement(
                new SymmetricMatrix(entries),
                rotations,
                rotationFactor,
                pressureRows,
                pressurePerForce,
                scale * factor);
    }

    /** Eliminates the rotation moments from a load of the full scheme. */
    public double[] condense(double[] load) {
        double[] condensed = PackedFactor.vector(rotations + matrix.order() + pressureRows.length);
        System.arraycopy(load, 0, condensed, 0, load.length);
        rotationFactor.forward(condensed);
        return condensed;
    }

    /** Returns the rotation moments, followed by the pressure's coefficients in the orthonormal polynomials. */
    public double[] recover(double[] condensedLoad, double[] nodal, double meanPressure) {
        double[] x = PackedFactor.vector(rotations + nodal.length + pressureRows.length);
        double[] load = condensedLoad.length == 0 ? new double[x.length] : condensedLoad;
        for (int i = 0; i < rotations; i++) {
            x[i] = load[i] / scale;
        }
        System.arraycopy(nodal, 0, x, rotations, nodal.length);
        rotationFactor.backward(x);
        double[] inner = Arrays.copyOf(x, rotations + 1 + pressureRows.length);
        inner[rotations] = meanPressure;
        for (int j = 0; j < pressureRows.length; j++) {
            inner[rotations + 1 + j] = pressurePerForce
                    * (scale * Matrices.dot(pressureRows[j], nodal) - load[rotations + nodal.length + j]);
        }
        return inner;
    }
}
