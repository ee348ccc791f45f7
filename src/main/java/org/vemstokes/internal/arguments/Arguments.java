package org.vemstokes.internal.arguments;

import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;

/** Refuses a null where it is given, so that it does not fail later, far from its cause. */
public final class Arguments {
    private Arguments() {}

    public static <T> T require(@Nullable T value, String name) {
        if (value == null) {
            throw new InvalidInputException("the argument \"" + name + "\" must not be null");
        }
        return value;
    }

    public static void check(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidInputException(otherwise);
        }
    }
}
