/**
 * Dense kernels and factorisations, on the Vector API and portable. It uses only {@code internal.parallel} and MTJ.
 */
package org.vemstokes.internal.dense;
