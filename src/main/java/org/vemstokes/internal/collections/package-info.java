/**
 * Lists, indices and sets of primitive values. It uses nothing else of the library.
 */
package org.vemstokes.internal.collections;
