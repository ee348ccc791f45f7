/**
 * What every iteration shares: operators, vector spaces, conjugate gradients, GMRES, the stopping rule and the correction of
 * fluxes. It may use the dense kernels, and knows no mesh and no cell matrix.
 */
package org.vemstokes.internal.linear;
