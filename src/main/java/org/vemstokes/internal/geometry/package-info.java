/**
 * Finding the cell that holds a point. It uses the mesh, and knows no unknowns.
 */
package org.vemstokes.internal.geometry;
