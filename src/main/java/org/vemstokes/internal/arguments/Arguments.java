package org.vemstokes.internal.arguments;

import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;

/** Refuses a null where it is given, so that it does not fail later, far from its cause. */
public final class Arguments {
    private Arguments() {}

    public static void require(@Nullable Object value, String name) {
        if (value == null) {
            throw new InvalidInputException("the argument \"" + name + "\" must not be null");
        }
    }
}
