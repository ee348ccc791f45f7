package org.vemstokes.internal.io.image;

/** The mesh of an image will not fit in the heap. The message says how large the image is. */
public final class ImageTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long requiredBytes;

    ImageTooLargeException(String size, double requiredBytes) {
        super(size);
        this.requiredBytes = (long) requiredBytes;
    }

    public long requiredBytes() {
        return requiredBytes;
    }
}
