/**
 * From elements to a saddle-point system and back: numbering, boundary conditions and loads. It uses {@code
 * internal.element} and {@code internal.saddle}, and knows no preconditioner.
 */
package org.vemstokes.internal.assembly;
