/** Reads STL files, as loose triangles. */
package org.vemstokes.internal.io.stl;
