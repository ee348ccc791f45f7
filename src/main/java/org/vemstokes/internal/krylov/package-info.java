/**
 * The block preconditioner that BDDC is compared with. It may use
 * {@code internal.saddle}, and knows no subdomain.
 */
package org.vemstokes.internal.krylov;
