/**
 * The reader of OpenFOAM meshes. It uses {@code internal.io.scan} and the mesh builder.
 */
package org.vemstokes.internal.io.foam;
