/**
 * What the readers share for second-order cells. It may use the mesh.
 */
package org.vemstokes.internal.io.curves;
