/**
 * The traffic between the JVMs of one solve, as interfaces that compile without MPJ Express. It uses nothing else of
 * the library.
 */
package org.vemstokes.internal.distributed;
