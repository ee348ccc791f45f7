package org.vemstokes.mesh;

import org.vemstokes.internal.collections.IntRows;

/**
 * Faces and the cells that they join.
 *
 * @param faces the vertices of each face, counter-clockwise from outside its owner
 * @param owner each face's lower cell
 * @param neighbour each face's higher cell, or -1
 * @param cells the faces of each cell
 */
record Topology(IntRows faces, int[] owner, int[] neighbour, IntRows cells) {}
