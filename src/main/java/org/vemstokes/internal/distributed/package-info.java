/**
 * The traffic between the JVMs of one solve, and what they share. It compiles without MPJ Express, and uses only {@code
 * internal.collections}.
 */
package org.vemstokes.internal.distributed;
