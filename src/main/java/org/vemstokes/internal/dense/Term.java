package org.vemstokes.internal.dense;

/**
 * One product of straight-line code, in an {@code int}: the slots of its two factors, and the slot that takes the sum so far, if it is the
 * sum's last. Code is one list of these, since a loop for each short sum would cost more than its terms.
 */
final class Term {
    static final int SLOTS = 1 << 10;

    /** The target of a term that is not its sum's last. The first slot is never written. */
    static final int OPEN = 0;

    private Term() {}

    static int of(int target, int coefficient, int variable) {
        if ((target | coefficient | variable) >= SLOTS) {
            throw new IllegalArgumentException("the code has too many slots");
        }
        return (target * SLOTS + variable) * SLOTS + coefficient;
    }

    static int coefficient(int term) {
        return term & SLOTS - 1;
    }

    static int variable(int term) {
        return term >>> 10 & SLOTS - 1;
    }

    static int target(int term) {
        return term >>> 20;
    }
}
