package org.vemstokes.internal.linear;

/**
 * What an iteration can tell the {@link StoppingRule} of an iterate. No reference may hold what a pressure alone
 * balances. Every figure is the same on all ranks, and a later one is asked for only when the earlier ones pass.
 */
public interface Evidence {
    /** The residual, with each equation over the root of its diagonal. */
    Measure residual();

    /** The residual as plain forces. */
    Measure forces();

    /** An estimate of the velocity's error. */
    Measure velocity();

    /** An estimate of the pressure's error, against the pressure's variation. */
    default Measure pressure() {
        return Measure.NONE;
    }
}
