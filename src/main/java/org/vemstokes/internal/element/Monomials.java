package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Cholesky;

/** The monomials in two or three variables up to a degree, numbered by rising degree. */
final class Monomials {
    private final int dimension;
    private final int[][] exponents;
    private final int[] degrees;
    private final int[] lastAxes;
    private final int[][] lowered;
    private final int[][] raised;
    private final int[][] products;
    private final double[] simplexIntegrals;

    Monomials(int dimension, int degree) {
        this.dimension = dimension;
        int count = count(degree);
        exponents = new int[count][];
        degrees = new int[count];
        lastAxes = new int[count];
        lowered = new int[dimension][count];
        raised = new int[dimension][count];
        for (int a = 0; a <= degree; a++) {
            for (int b = 0; a + b <= degree; b++) {
                for (int c = 0; a + b + c <= degree && (c == 0 || dimension == 3); c++) {
                    int index = index(a, b, c);
                    exponents[index] = new int[] {a, b, c};
                    degrees[index] = a + b + c;
                    lastAxes[index] = c > 0 ? 2 : b > 0 ? 1 : 0;
                    for (int axis = 0; axis < dimension; axis++) {
                        int[] step = new int[3];
                        step[axis] = 1;
                        raised[axis][index] = index(a + step[0], b + step[1], c + step[2]);
                        lowered[axis][index] =
                                exponents[index][axis] == 0 ? 0 : index(a - step[0], b - step[1], c - step[2]);
                    }
                }
            }
        }
        simplexIntegrals = new double[count];
        simplexIntegrals[0] = dimension == 2 ? 0.5 : 1.0 / 6;
        for (int m = 1; m < count; m++) {
            simplexIntegrals[m] =
                    simplexIntegrals[lowered[lastAxes[m]][m]] * exponents[m][lastAxes[m]] / (degrees[m] + dimension);
        }
        products = new int[count][];
        for (int m = 0; m < count; m++) {
            int[] a = exponents[m];
            products[m] = new int[count(degree - degrees[m])];
            Arrays.setAll(
                    products[m], p -> index(a[0] + exponents[p][0], a[1] + exponents[p][1], a[2] + exponents[p][2]));
        }
    }

    /** The dimension of the polynomials up to a degree, which may be negative. */
    int count(int degree) {
        if (degree < 0) {
            return 0;
        }
        return dimension == 2 ? (degree + 1) * (degree + 2) / 2 : (degree + 1) * (degree + 2) * (degree + 3) / 6;
    }

    int degree(int monomial) {
        return degrees[monomial];
    }

    int exponent(int monomial, int axis) {
        return exponents[monomial][axis];
    }

    /** The monomial divided by a variable. Where it has no such factor this is 1, for a zero exponent to cancel. */
    int lowered(int monomial, int axis) {
        return lowered[axis][monomial];
    }

    int raised(int monomial, int axis) {
        return raised[axis][monomial];
    }

    /** The integral over the unit simplex. */
    double onSimplex(int monomial) {
        return simplexIntegrals[monomial];
    }

    /** A variable that divides the monomial. */
    int lastAxis(int monomial) {
        return lastAxes[monomial];
    }

    int product(int one, int other) {
        return products[one][other];
    }

    /** Fills {@code values} with the first monomials at a point. */
    void evaluate(double[] point, double[] values) {
        values[0] = 1;
        for (int m = 1; m < values.length; m++) {
            values[m] = values[lowered[lastAxes[m]][m]] * point[lastAxes[m]];
        }
    }

    /** The means of the products of the monomials up to one degree with those up to another. */
    double[][] mass(double[] means, int rowDegree, int columnDegree) {
        return mass(means, new double[count(rowDegree)][count(columnDegree)]);
    }

    /** The same, for as many monomials as {@code mass} has rows and columns. */
    double[][] mass(double[] means, double[][] mass) {
        for (int i = 0; i < mass.length; i++) {
            for (int j = 0; j < mass[i].length; j++) {
                mass[i][j] = means[product(i, j)];
            }
        }
        return mass;
    }

    /** The means of the products of gradients, without the constant, where variable d is a length over {@code scale[d]}. */
    void stiffness(double[] means, double[] scale, double[][] stiffness) {
        int count = stiffness.length + 1;
        Tables.clear(stiffness);
        for (int axis = 0; axis < dimension; axis++) {
            double metric = 1 / (scale[axis] * scale[axis]);
            for (int i = 1; i < count; i++) {
                for (int j = i; j < count && exponents[i][axis] > 0; j++) {
                    stiffness[i - 1][j - 1] += metric
                            * exponents[i][axis]
                            * exponents[j][axis]
                            * means[product(lowered[axis][i], lowered[axis][j])];
                }
            }
        }
    }

    private int index(int a, int b, int c) {
        return count(a + b + c - 1) + (dimension == 2 ? b : (b + c) * (b + c + 1) / 2 + c);
    }

    /** Replaces {@code rows} by the means of the orthonormal polynomials against the monomials, an upper trapezoid. */
    void orthonormalise(double[] means, double[][] rows) {
        Cholesky.factorRows(mass(means, rows), rows.length, rows[0].length);
        for (int j = 0; j < rows.length; j++) {
            Arrays.fill(rows[j], 0, j, 0);
        }
    }
}
