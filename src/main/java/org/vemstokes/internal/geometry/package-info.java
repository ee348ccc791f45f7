/**
 * Finding the cell that holds a point, and the faces that lie a period apart. It uses the mesh, and knows no unknowns.
 */
package org.vemstokes.internal.geometry;
