/**
 * Fork/Join loops whose results do not depend on the number of threads, and the heap that jobs reserve. It may use the collections.
 */
package org.vemstokes.internal.parallel;
