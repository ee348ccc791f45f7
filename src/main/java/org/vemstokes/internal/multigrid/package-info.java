/**
 * Flexible GMRES with a block preconditioner: vertex stars over smoothed aggregation for the velocity, and Darcy's law for the
 * pressure. It sees cell matrices, flux rows and {@link org.vemstokes.internal.multigrid.Hints}, never a mesh.
 */
package org.vemstokes.internal.multigrid;
