package org.vemstokes.cli;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.vemstokes.Waveform;

/** What the tables in a command's formulas warn of. They are found in its arguments, so that no flag can be forgotten. */
final class TableWarnings {
    private static final Pattern TABLE =
            Pattern.compile(FormulaNames.TABLE + "\\h*\\(\\h*(" + FormulaTokens.QUOTED + ")\\h*,(?=(.*))");

    private TableWarnings() {}

    static List<String> of(List<String> arguments, OptionalDouble step) {
        return arguments.stream()
                .flatMap(argument -> TABLE.matcher(argument).results())
                .flatMap(match -> of(FormulaParser.table(match.group(1)), match.group(2), step).stream())
                .distinct()
                .toList();
    }

    /** The steps move through the table as the first one does. */
    private static List<String> of(Waveform table, String rest, OptionalDouble step) {
        if (step.isEmpty()) {
            return table.warnings();
        }
        Formula argument = Formulas.scalar(upToClosing(rest), Formulas.SPACE_AND_TIME);
        double start = argument.at(0, 0, 0, 0);
        double stride = Math.abs(argument.at(0, 0, 0, step.getAsDouble()) - start);
        return stride > 0 && Double.isFinite(stride) ? table.warnings(start, stride) : table.warnings();
    }

    private static String upToClosing(String text) {
        int end = 0;
        for (int depth = 0; end < text.length() && (depth > 0 || text.charAt(end) != ')'); end++) {
            depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
        }
        return text.substring(0, end);
    }
}
