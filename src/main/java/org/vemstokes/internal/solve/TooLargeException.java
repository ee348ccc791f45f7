package org.vemstokes.internal.solve;

import org.vemstokes.internal.parallel.Heap;

/** A plan does not fit in the heap. The message says what else the user can do. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Heap.Shortage shortage;

    TooLargeException(Heap.Shortage shortage, String alternatives) {
        super(alternatives);
        this.shortage = shortage;
    }

    public Heap.Shortage shortage() {
        return shortage;
    }
}
