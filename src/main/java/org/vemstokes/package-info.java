/**
 * The front door: describe a {@link org.vemstokes.StokesProblem}, solve it with a {@link org.vemstokes.StokesSolver},
 * and ask the {@link org.vemstokes.StokesSolution}. {@link org.vemstokes.LinearSystem} opens a problem's matrices to
 * other solvers, and {@link org.vemstokes.BddcSolver} opens the solver to other matrices.
 *
 * <p>This package joins the others, and may use all but the command line. Those that it uses know only its value types
 * and exceptions.
 */
package org.vemstokes;
