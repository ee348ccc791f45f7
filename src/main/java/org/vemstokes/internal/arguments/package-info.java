/**
 * Checks at the doors of the public API. Any package may use it, and it uses only the root's exceptions.
 */
package org.vemstokes.internal.arguments;
