package org.vemstokes.internal.parallel;

/** A mesh that is about to be made will not fit in the heap. The message says what needs the heap. */
public final class MeshTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long requiredBytes;

    public MeshTooLargeException(String subject, double requiredBytes) {
        super(subject);
        this.requiredBytes = (long) requiredBytes;
    }

    public long requiredBytes() {
        return requiredBytes;
    }
}
