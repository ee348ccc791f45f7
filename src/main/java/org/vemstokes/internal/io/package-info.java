/**
 * The choice of a reader, and every writer. It uses the mesh and the readers below it, and knows no unknowns.
 */
package org.vemstokes.internal.io;
