package org.vemstokes.cli;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;

/** An argument NAME=VALUE. A name may hold any sign, and a formula holds "=" only within a comparison or a table's name. */
record Assignment(String name, String value) {
    private static final Pattern LONE_EQUALS =
            Pattern.compile("(?<![<>=!])=(?!=)|\\(\\h*(" + FormulaTokens.QUOTED + ")");

    static Assignment of(String flag, String text, List<String> knownNames) {
        return find(text, knownNames)
                .orElseThrow(() -> new InvalidInputException(flag + " needs NAME=VALUE, not \"" + text + "\""));
    }

    /** Splits at the last "=" that is no part of a comparison. Only a known name can end in a sign such as ">". */
    static Optional<Assignment> find(String text, List<String> knownNames) {
        int lone = LONE_EQUALS
                .matcher(text)
                .results()
                .filter(match -> match.group().equals("="))
                .mapToInt(MatchResult::start)
                .max()
                .orElse(-1);
        int equals = knownNames.stream()
                .filter(name -> text.startsWith(name + "=") && !text.startsWith(name + "=="))
                .mapToInt(String::length)
                .reduce(lone, Math::max);
        return equals < 0
                ? Optional.empty()
                : Optional.of(new Assignment(text.substring(0, equals), text.substring(equals + 1)));
    }
}
