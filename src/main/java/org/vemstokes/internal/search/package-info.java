/** Finds the boxes that meet a point or a box. It uses only {@code collections} and {@code parallel}. */
package org.vemstokes.internal.search;
