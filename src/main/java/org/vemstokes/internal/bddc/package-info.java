/**
 * The interface problem and its BDDC preconditioner. It sees cell matrices, flux rows and null modes, never a mesh,
 * and uses {@code internal.saddle} and {@code internal.krylov}.
 */
package org.vemstokes.internal.bddc;
