/**
 * Saddle-point systems as sums of cell matrices, and their multifrontal factorisation. It uses the dense kernels, and
 * knows no mesh, no subdomain and no iteration.
 */
package org.vemstokes.internal.saddle;
