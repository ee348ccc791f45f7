/**
 * The sparse direct solver for symmetric matrices {@code [A B^T; B 0]}, and their Schur complements.
 *
 * <p>A is positive definite, and B is a weighted incidence matrix: a column has no entry, one, or two that are equal
 * and opposite, as a face's flux has for the cells on its sides. The pressures come last, and there may be none. Such a
 * matrix needs no search for pivots, and no pressure has to be pinned. {@link org.vemstokes.LinearSystem} gives one for
 * a Stokes problem, whole or by subdomain.
 *
 * <pre>{@code
 * SaddleFactorisation factors = SaddleFactorisation.of(matrix, pressures);
 * Vector x = factors.solve(b);
 * Matrix s = SchurComplement.of(matrix, pressures, kept).matrix();
 * }</pre>
 *
 * <p>This package uses MTJ, {@link org.vemstokes.BddcSolver} and the engines behind it, and knows no mesh.
 */
package org.vemstokes.saddle;
