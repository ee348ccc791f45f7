/**
 * The readers of VTK files, legacy and XML. They use {@code internal.io.scan} and the mesh builder.
 */
package org.vemstokes.internal.io.vtk;
