/**
 * The one PCG and the one GMRES, on plain arrays, and the block preconditioner that BDDC is compared with. It may use
 * {@code internal.saddle}, and knows no subdomain.
 */
package org.vemstokes.internal.krylov;
