package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.dense.FreeBlock;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricOperator;

/**
 * A condensed cell whose prescribed unknowns are all zero, and whose reactions nobody asks for. It keeps the free rows alone, which are
 * a small part of a block of voxels.
 *
 * @param inner the same cell over the free rows
 */
public record RestingCell(SymmetricOperator matrix, int[] rows, StoredCell inner) implements CondensedCell {
    public static RestingCell of(StoredCell whole, int[] rows) {
        int rotations = whole.rotations();
        int[] columns = places(rotations, rows, whole.matrix().order(), whole.pressureRows().length);
        SymmetricOperator matrix = new FreeBlock(whole.matrix().stored(), rows, () -> {
                    throw new IllegalStateException("a resting cell has no reactions");
                })
                .ofFreeRows();
        return new RestingCell(
                matrix,
                rows,
                new StoredCell(
                        matrix,
                        rotations,
                        whole.rotationFactor().keeping(columns),
                        Arrays.stream(whole.pressureRows())
                                .map(row -> Matrices.gather(row, rows))
                                .toArray(double[][]::new),
                        whole.pressurePerForce(),
                        whole.viscosity()));
    }

    /** Those of the rotation moments, the free rows and the divergence moments in a load. */
    private static int[] places(int rotations, int[] rows, int order, int divergences) {
        return Stream.of(
                        IntStream.range(0, rotations),
                        Arrays.stream(rows).map(row -> rotations + row),
                        IntStream.range(0, divergences).map(i -> rotations + order + i))
                .flatMapToInt(part -> part)
                .toArray();
    }

    @Override
    public double viscosity() {
        return inner.viscosity();
    }

    @Override
    public double[] condense(double[] load) {
        int[] places = places(inner.rotations(), rows, matrix.order(), inner.pressureRows().length);
        double[] condensed = inner.condense(Matrices.gather(load, places));
        double[] whole = new double[load.length];
        for (int i = 0; i < places.length; i++) {
            whole[places[i]] = condensed[i];
        }
        return whole;
    }

    @Override
    public double[] recover(double[] innerLoad, double[] nodal, double meanPressure, double factor) {
        return inner.recover(innerLoad, Matrices.gather(nodal, rows), meanPressure, factor);
    }
}
