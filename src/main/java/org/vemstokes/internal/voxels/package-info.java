/** Blocks of voxels as cells, and which of them to halve. It builds meshes, and knows no unknowns. */
package org.vemstokes.internal.voxels;
