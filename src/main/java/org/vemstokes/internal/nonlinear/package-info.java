/**
 * Flows that are a sequence of symmetric problems: Newton's method for rheology and inertia, and time steps. It may use
 * the elements, their assembly and the Krylov methods, and sees a preconditioner only as a saddle-point solver.
 */
package org.vemstokes.internal.nonlinear;
