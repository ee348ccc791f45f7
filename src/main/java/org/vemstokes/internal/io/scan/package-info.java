/**
 * Bytes, words and numbers from a file, with errors that name the place. It knows no format and no mesh.
 */
package org.vemstokes.internal.io.scan;
