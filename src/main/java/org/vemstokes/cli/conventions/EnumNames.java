package org.vemstokes.cli.conventions;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vemstokes.InvalidInputException;

/** Enum constants as the command line and the CSV files spell them. */
public final class EnumNames {
    private EnumNames() {}

    public static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parse(String what, E[] values, String text) {
        return parse(what, List.of(values), EnumNames::of, text);
    }

    public static <T> T parse(String what, List<T> values, Function<T, String> name, String text) {
        return values.stream()
                .filter(value -> name.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(what + " is one of "
                        + values.stream().map(name).collect(Collectors.joining(", ")) + ", not \"" + text + "\""));
    }
}
