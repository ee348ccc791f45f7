package org.vemstokes.internal.collections;

/**
 * A square matrix by rows, with rising columns.
 *
 * @param globalRows the number of each row in the whole system
 * @param fields each row's velocity component, or 3 for a pressure
 */
public record SparseRows(int[][] columns, double[][] values, int[] globalRows, int[] fields) {}
