package org.vemstokes.cli;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vemstokes.TimeSteps;
import org.vemstokes.Waveform;

/** What the tables in a command's formulas warn of. They are found in its arguments, so that no flag can be forgotten. */
final class TableWarnings {
    private static final Pattern TABLE =
            Pattern.compile(FormulaNames.TABLE + "\\h*\\(\\h*(" + FormulaTokens.QUOTED + ")\\h*,(?=(.*))");

    private TableWarnings() {}

    static List<String> of(List<String> arguments, Optional<TimeSteps> run) {
        return arguments.stream()
                .flatMap(argument -> TABLE.matcher(argument).results())
                .flatMap(match -> of(FormulaParser.table(match.group(1)), match.group(2), run).stream())
                .distinct()
                .toList();
    }

    /** An argument that depends on the position is taken at the origin. */
    private static List<String> of(Waveform table, String rest, Optional<TimeSteps> run) {
        if (run.isEmpty()) {
            return table.warnings();
        }
        Formula argument = Formulas.scalar(upToClosing(rest), Formulas.SPACE_AND_TIME);
        return table.warnings(run.get(), t -> argument.at(0, 0, 0, t));
    }

    private static String upToClosing(String text) {
        int end = 0;
        for (int depth = 0; end < text.length() && (depth > 0 || text.charAt(end) != ')'); end++) {
            depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
        }
        return text.substring(0, end);
    }
}
