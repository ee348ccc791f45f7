/**
 * Meshes that are made from a user's mesh, and the map between the two. It may use the mesh, and knows no problem.
 */
package org.vemstokes.internal.remesh;
