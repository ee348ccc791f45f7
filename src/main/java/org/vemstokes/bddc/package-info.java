/**
 * The interface problem and its BDDC preconditioner, as operators for any Krylov method.
 *
 * <p>{@link org.vemstokes.LinearSystem#interfaceSystem} gives them for a Stokes problem, and {@link
 * org.vemstokes.BddcSolver#interfaceSystem} for matrices of your own. A solve then has four steps: condense, start,
 * iterate and extend.
 *
 * <pre>{@code
 * InterfaceSystem bddc = system.interfaceSystem();
 * Vector g = bddc.condense(b);
 * Vector start = bddc.benignStart(g);
 * KrylovResult result = KrylovSolver.conjugateGradients()
 *         .withPreconditioner(bddc.preconditioner())
 *         .solve(bddc.operator(), g, start);
 * Vector x = bddc.extend(result.solution(), b);
 * }</pre>
 *
 * <p>With pressures the operator is indefinite. But the benign start has the right net flux out of every subdomain,
 * and the preconditioner adds none, so conjugate gradients stay where it is positive definite. There the eigenvalues
 * are at least 1. GMRES may start anywhere.
 *
 * <p>This package uses {@link org.vemstokes.krylov} and MTJ, and knows no mesh.
 */
package org.vemstokes.bddc;
