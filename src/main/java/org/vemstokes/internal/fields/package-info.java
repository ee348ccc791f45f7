/**
 * What is computed from a solution: point values, forces and errors. It uses {@code internal.assembly} and the
 * elements, and knows no solver.
 */
package org.vemstokes.internal.fields;
