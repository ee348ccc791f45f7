/** Cut cells: an octree of cubes, cut by the walls of a surface, a formula or a smoothed image. It builds meshes, and knows no unknowns. */
package org.vemstokes.internal.cut;
