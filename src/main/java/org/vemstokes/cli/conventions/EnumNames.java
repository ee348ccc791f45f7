package org.vemstokes.cli.conventions;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.vemstokes.InvalidInputException;

/** Enum constants as the command line and the CSV files spell them. */
public final class EnumNames {
    private EnumNames() {}

    public static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parse(String what, E[] values, String text) {
        return Arrays.stream(values)
                .filter(value -> of(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(what + " is one of "
                        + Arrays.stream(values).map(EnumNames::of).collect(Collectors.joining(", ")) + ", not \"" + text
                        + "\""));
    }
}
