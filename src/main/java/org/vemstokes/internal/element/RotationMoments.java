package org.vemstokes.internal.element;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;

/** A cell's unknowns against the fields {@code x ^ p}, p of degree up to k-3, which are taken orthonormal. */
final class RotationMoments {
    /** The field {@code x ^ (m e_axis)}. */
    private record Field(int axis, int monomial) {
        /** The coordinate that multiplies the monomial in one of the two other components. */
        int coordinate(int component) {
            return 3 - component - axis;
        }
    }

    private final Monomials monomials;
    private final CellIntegrals integrals;
    private final List<Field> fields = new ArrayList<>();

    /** The Cholesky factor of the fields' Gram matrix. */
    private final double[][] factor;

    RotationMoments(VirtualSpace space, CellIntegrals integrals) {
        this.monomials = space.spatial;
        this.integrals = integrals;
        for (int m = 0; m < monomials.count(space.degree - 3); m++) {
            for (int axis = monomials.exponent(m, 0) > 0 ? 1 : 0; axis < 3; axis++) {
                fields.add(new Field(axis, m));
            }
        }
        this.factor = Matrices.zeros(fields.size(), fields.size());
    }

    void compute() {
        if (fields.isEmpty()) {
            return;
        }
        double[][] gram = Matrices.zeros(factor.length, factor.length);
        for (int j = 0; j < gram.length; j++) {
            Field field = fields.get(j);
            for (int c = 0; c < 3; c++) {
                for (int i = 0; i <= j && c != field.axis; i++) {
                    gram[i][j] += sign(field, c)
                            * mean(fields.get(i), c, monomials.raised(field.monomial, field.coordinate(c)));
                }
            }
        }
        Cholesky.factorShifted(Block.of(gram), gram.length, 0, factor, Parallel.serial());
    }

    /** Adds a multiple of the mean against {@code x ^ (m e_axis)}, using {@code x ^ x = 0} for the dependent fields. */
    void addMean(double multiple, int axis, int monomial, double[] row) {
        if (multiple == 0) {
            return;
        }
        if (axis == 0 && monomials.exponent(monomial, 0) > 0) {
            addMean(-multiple, 1, monomials.raised(monomials.lowered(monomial, 0), 1), row);
            addMean(-multiple, 2, monomials.raised(monomials.lowered(monomial, 0), 2), row);
            return;
        }
        int i = fields.indexOf(new Field(axis, monomial));
        for (int j = 0; j <= i; j++) {
            row[j] += multiple * factor[j][i];
        }
    }

    /** Writes the unknowns of the field that has one monomial in one component. */
    void interpolate(int component, int monomial, double[] row) {
        for (int i = 0; i < factor.length; i++) {
            row[i] = mean(fields.get(i), component, monomial);
            for (int j = 0; j < i; j++) {
                row[i] -= factor[j][i] * row[j];
            }
            row[i] /= factor[i][i];
        }
    }

    /** The mean of a field's component times a monomial. */
    private double mean(Field field, int component, int monomial) {
        return component == field.axis
                ? 0
                : sign(field, component)
                        * integrals
                                .means[
                                monomials.product(
                                        monomials.raised(field.monomial, field.coordinate(component)), monomial)];
    }

    private double sign(Field field, int component) {
        return (component == (field.axis + 1) % 3 ? 1 : -1) / integrals.frame.spreads()[component];
    }
}
