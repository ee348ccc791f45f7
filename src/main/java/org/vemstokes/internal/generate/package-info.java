/**
 * The generated meshes: cubes, octahedra and Voronoi cells. It uses the mesh builder, and knows no unknowns.
 */
package org.vemstokes.internal.generate;
