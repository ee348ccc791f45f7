/**
 * How jobs share one JVM: their Fork/Join loops, their turns and the heap. It uses nothing else of the library.
 */
package org.vemstokes.internal.parallel;
