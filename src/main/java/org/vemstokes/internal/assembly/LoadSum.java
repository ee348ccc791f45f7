package org.vemstokes.internal.assembly;

import org.vemstokes.internal.element.CondensedCell;

/** Adds up the loads of a rank's cells during a sweep over them. */
final class LoadSum {
    final double[] velocity;
    final double[] inner;

    private final Discretisation discretisation;
    private final int[] cells;
    private final int rotations;
    private final int divergences;

    LoadSum(Discretisation discretisation, int[] cells) {
        this.discretisation = discretisation;
        this.cells = cells;
        this.rotations = discretisation.space.rotationMoments();
        this.divergences = discretisation.space.divergenceMoments();
        this.velocity = new double[discretisation.structure().unknownCount()];
        this.inner = new double[Math.multiplyExact(rotations + divergences, cells.length)];
    }

    /** Takes the load of the cell at a place, over its kernel's unknowns. */
    void add(int place, CondensedCell cell, double[] load) {
        if (load.length > 0) {
            double[] condensed = cell.condense(load);
            int[] unknowns = discretisation.elementUnknowns(cells[place]);
            for (int j = 0; j < unknowns.length; j++) {
                velocity[unknowns[j]] += condensed[rotations + j];
            }
            int first = (rotations + divergences) * place;
            System.arraycopy(condensed, 0, inner, first, rotations);
            System.arraycopy(condensed, rotations + unknowns.length, inner, first + rotations, divergences);
        }
    }
}
