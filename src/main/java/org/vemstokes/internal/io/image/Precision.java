package org.vemstokes.internal.io.image;

import org.vemstokes.internal.io.scan.NumberType;

/** What an image's type of number can hold, which decides when a voxel has the fluid's value. */
public enum Precision {
    INTEGER,
    HALF,
    SINGLE,
    DOUBLE;

    public static Precision of(NumberType type) {
        return switch (type) {
            case FLOAT32 -> SINGLE;
            case FLOAT64 -> DOUBLE;
            default -> INTEGER;
        };
    }

    /** A file in single precision holds 0.1 only as the nearest float. Integers are never rounded: they are labels. */
    double nearest(double value) {
        return switch (this) {
            case INTEGER, DOUBLE -> value;
            case SINGLE -> (float) value;
            case HALF -> {
                double step = Math.scalb(1.0, Math.max(Math.getExponent(value), -14) - 10);
                yield Math.rint(value / step) * step;
            }
        };
    }
}
