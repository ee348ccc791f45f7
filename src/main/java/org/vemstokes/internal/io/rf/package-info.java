/**
 * The reader of RF files. It uses {@code internal.io.scan} and the mesh builder.
 */
package org.vemstokes.internal.io.rf;
