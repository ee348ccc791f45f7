/**
 * Checks a user's unassembled subdomain matrices, and splits them into the cells that the solvers take. It uses {@code
 * internal.saddle} and {@code internal.bddc}, and knows no mesh.
 */
package org.vemstokes.internal.unassembled;
