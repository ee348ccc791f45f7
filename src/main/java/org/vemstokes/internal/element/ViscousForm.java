package org.vemstokes.internal.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.problem.ViscosityLaw;

/**
 * The stiffness of a cell whose viscosity varies: the projected strain under a quadrature rule, and the mean viscosity
 * in the stabilisation. The squared shear rate at a point is that of the projection plus the stabilisation's energy per
 * unit volume. So the forces derive from one convex potential, and their derivative is symmetric.
 */
final class ViscousForm {
    private final StokesElement element;
    private final CellSpace local;
    private final PositiveRule rule;
    private final double[] shear = new double[6];
    private final double[] earlierShear = new double[6];
    private double[][] directions = Tables.EMPTY;
    private double[][] weighted = Tables.EMPTY;
    private double[][] image = Tables.EMPTY;

    ViscousForm(StokesElement element) {
        this.element = element;
        this.local = element.local;
        this.rule = new PositiveRule(local);
    }

    /**
     * Writes the derivative of the viscous forces into a zero upper triangle.
     *
     * @param velocity the cell's unknowns, or null for the fluid at rest
     * @param earlier the linearisation that the velocity was solved with, if any
     */
    Tangent write(ViscosityLaw law, double @Nullable [] velocity, @Nullable Tangent earlier, double[][] matrix) {
        int size = local.size();
        double volume = local.integrals.frame.volume();
        element.addStiffness(1, matrix);
        rule.compute();
        double[][] strain = element.strain();
        Tangent tangent = new Tangent(rule.count, strain.length, size);
        double[][] rows = Arrays.copyOf(strain, strain.length + 1);
        rows[strain.length] = tangent.stabilised;
        for (double[] row : strain) {
            Matrices.scale(Math.sqrt(2 / volume), row);
        }
        double[][] form = new double[rows.length][rows.length];
        if (velocity == null) {
            Arrays.setAll(tangent.viscosity, q -> viscosity(law, law.rate(0), q));
        } else {
            double[] missed = measure(velocity, strain, matrix, tangent);
            linearise(law, tangent, earlier, earlier == null ? 0 : Matrices.dot(earlier.stabilised, missed), form);
            double[] state = Arrays.copyOf(tangent.shear, rows.length);
            state[strain.length] = tangent.squaredMissed;
            for (int r = 0; r < rows.length; r++) {
                Matrices.addScaled(volume * Matrices.dot(form[r], state), rows[r], tangent.load);
            }
        }
        tangent.load = element.reduction().reduce(tangent.load);
        double mean = addVariation(tangent.viscosity, form);
        for (int i = 0; i < size; i++) {
            Kernels.ACTIVE.scale(size - i, mean, matrix[i], i);
        }
        image = Tables.zeroed(image, rows.length, size);
        Tables.addProduct(1, form, rows, image);
        Product.symmetric(size, rows.length, volume, Block.of(rows), Block.of(image), Block.of(matrix))
                .run();
        return tangent;
    }

    /** Sets the tangent's shear, and returns what the H1 projection misses: a fast plug would drown that in rounding. */
    private double[] measure(double[] velocity, double[][] strain, double[][] stiffness, Tangent tangent) {
        Arrays.setAll(tangent.shear, r -> Matrices.dot(strain[r], velocity));
        double[] coefficients = Matrices.times(local.h1Projection(), velocity);
        double[][] polynomials = local.polynomialUnknowns();
        double[] missed = velocity.clone();
        for (int p = 0; p < polynomials.length; p++) {
            Matrices.addScaled(-coefficients[p], polynomials[p], missed);
        }
        double[] product = tangent.stabilised;
        SymmetricMatrix.ofUpper(Block.of(stiffness), missed.length).addProduct(missed, product, 0);
        Matrices.scale(1 / local.integrals.frame.volume(), product);
        for (double[] row : strain) {
            Matrices.addScaled(-Matrices.dot(row, missed), row, product);
        }
        tangent.squaredMissed = Math.max(0, Matrices.dot(missed, product));
        return missed;
    }

    /**
     * Newton's tangent overshoots where a thinning fluid is sheared too fast. The stress of the last linear problem is in
     * equilibrium, and so shows where: there the softening is cut by the ratio of that stress to the law's. This is a
     * primal-dual Newton method, and becomes the plain one as the two stresses meet.
     */
    private void linearise(
            ViscosityLaw law, Tangent tangent, @Nullable Tangent earlier, double missedProduct, double[][] form) {
        directions = Tables.zeroed(directions, rule.count, form.length);
        weighted = Tables.zeroed(weighted, rule.count, form.length);
        for (int q = 0; q < rule.count; q++) {
            evaluate(tangent.shear, q, shear);
            double square = product(shear, shear) + tangent.squaredMissed;
            double rate = law.rate(square);
            double viscosity = viscosity(law, rate, q);
            double slope =
                    law.slope(rate, viscosity, rule.coordinate(q, 0), rule.coordinate(q, 1), rule.coordinate(q, 2));
            if (earlier != null && slope < 0 && square > 0) {
                evaluate(earlier.shear, q, earlierShear);
                double mixed = product(shear, earlierShear) + missedProduct;
                double before = product(earlierShear, earlierShear) + earlier.squaredMissed;
                double linear = earlier.viscosity[q] + earlier.softening[q] * mixed / square * (mixed - before);
                slope *= Math.max(0, Math.min(1, linear / viscosity));
            }
            tangent.viscosity[q] = viscosity;
            tangent.softening[q] = viscosity * slope / (rate * rate);
            for (int r = 0; r < form.length; r++) {
                directions[q][r] = r == form.length - 1 ? 1 : rule.basis[r / 6][q] * shear[r % 6];
                weighted[q][r] = rule.weight(q) * tangent.softening[q] * directions[q][r];
            }
        }
        Tables.addTransposedProduct(1, directions, weighted, form);
    }

    /** Adds the Gram matrix under the viscosity less its mean, and returns the mean. */
    private double addVariation(double[] viscosity, double[][] form) {
        double mean = 0;
        for (int q = 0; q < rule.count; q++) {
            mean += rule.weight(q) * viscosity[q];
        }
        double[] row = new double[rule.count];
        for (int i = 0; i < rule.basis.length; i++) {
            for (int q = 0; q < rule.count; q++) {
                row[q] = rule.weight(q) * (viscosity[q] - mean) * rule.basis[i][q];
            }
            for (int j = 0; j < rule.basis.length; j++) {
                double entry = Matrices.dot(row, rule.basis[j]);
                for (int c = 0; c < 6; c++) {
                    form[6 * i + c][6 * j + c] += entry;
                }
            }
        }
        return mean;
    }

    private double viscosity(ViscosityLaw law, double rate, int point) {
        return law.atRate(rate, rule.coordinate(point, 0), rule.coordinate(point, 1), rule.coordinate(point, 2));
    }

    private void evaluate(double[] coefficients, int point, double[] target) {
        Arrays.fill(target, 0);
        for (int j = 0; j < rule.basis.length; j++) {
            for (int c = 0; c < 6; c++) {
                target[c] += rule.basis[j][point] * coefficients[6 * j + c];
            }
        }
    }

    private static double product(double[] x, double[] y) {
        return x[0] * y[0] + x[1] * y[1] + x[2] * y[2] + x[3] * y[3] + x[4] * y[4] + x[5] * y[5];
    }
}
