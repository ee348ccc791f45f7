/**
 * Conjugate gradients and flexible GMRES on operators. They are the iterations that the Stokes solver runs.
 *
 * <p>Wrap a matrix or a function as an {@link org.vemstokes.krylov.Operator}, choose a {@link
 * org.vemstokes.krylov.KrylovSolver}, and read the solution, the residual history and the Ritz values from its {@link
 * org.vemstokes.krylov.KrylovResult}.
 *
 * <pre>{@code
 * KrylovResult result = KrylovSolver.gmres()
 *         .withPreconditioner(Operator.of(b.size(), factors::solve))
 *         .solve(Operator.of(matrix), b);
 * Vector x = result.solution();
 * }</pre>
 *
 * <p>The other way round, {@code asMatrix} and {@code asPreconditioner} hand an operator to MTJ's own solvers.
 *
 * <p>This package uses MTJ and the iterations in {@code internal.krylov}, and knows no mesh and no subdomain.
 */
package org.vemstokes.krylov;
