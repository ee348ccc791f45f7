/**
 * Flows with known solutions, and the sinkers. It uses only value types.
 */
package org.vemstokes.internal.problems;
