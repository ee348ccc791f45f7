package org.vemstokes.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** Two columns of numbers, of which the first rises. */
public record TimeTable(double[] times, double[] values, List<String> warnings) {
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern DATA = Pattern.compile("[\\h\"]*[+-]?[.,]?\\d.*");
    private static final Pattern ENDS_IN_A_NUMBER =
            Pattern.compile("[^,;\\t]*[,;\\t][\\h\"]*[+-]?[.,]?\\d[\\d.,eE+-]*[\\h\",;]*");
    private static final Pattern BLANK =
            Pattern.compile("[\\h\",;\\x1A]*|\\h*#(?![A-Z/0]+[!?]|N/?[AV]\\b|#+[,;\\t]).*");
    private static final Pattern COMMA_OUTSIDE_QUOTES = Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)");
    private static final Pattern SPACED_DECIMALS = Pattern.compile("\\h*\\S*[^\\s,]\\h+[^\\s,]\\S*\\h*");

    public static TimeTable read(Path file) {
        List<String> lines = UndeclaredText.decode(Source.open(file).bytes(), onlyInHeadings -> {})
                .replace('−', '-')
                .lines()
                .toList();
        List<double[]> rows = new ArrayList<>();
        List<String> marked = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String place = file + ", line " + (i + 1) + ": ";
            if (BLANK.matcher(line).matches() || (rows.isEmpty() && isHeading(line))) {
                continue;
            }
            String[] fields = fields(line);
            if (fields.length != 2) {
                throw new InvalidInputException(
                        place + "a table needs two columns, a time and a value, but this row has " + fields.length);
            }
            double[] row = Arrays.stream(fields)
                    .mapToDouble(field -> number(field, place))
                    .toArray();
            if (!rows.isEmpty() && row[0] <= rows.get(rows.size() - 1)[0]) {
                throw new InvalidInputException(place + "a table's times must rise, but " + row[0] + " follows "
                        + rows.get(rows.size() - 1)[0]);
            }
            rows.add(row);
            Arrays.stream(fields)
                    .filter(field -> field.contains(",") || field.contains("."))
                    .forEach(marked::add);
            if (Arrays.stream(fields)
                    .anyMatch(field ->
                            field.contains(marked.isEmpty() || marked.get(0).contains(",") ? "." : ","))) {
                throw new InvalidInputException(place
                        + "the table has both points and commas in its numbers; save it without thousands separators");
            }
        }
        if (rows.size() < 2) {
            throw new InvalidInputException(
                    file + ": a table needs at least two rows of a time and a value, but has " + rows.size());
        }
        return new TimeTable(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                rows.stream().mapToDouble(row -> row[1]).toArray(),
                !marked.isEmpty()
                                && marked.stream().allMatch(THOUSANDS.asMatchPredicate())
                                && (marked.get(0).contains(",")
                                        || lines.stream().anyMatch(line -> line.contains(";")))
                        ? List.of(
                                "In the table " + file + ", " + marked.get(0)
                                        + " was read as a decimal. If it means thousands, save the table without such separators.")
                        : List.of());
    }

    /** A row with one number is a spoilt one. */
    private static boolean isHeading(String line) {
        return !DATA.matcher(line).matches() && !ENDS_IN_A_NUMBER.matcher(line).matches();
    }

    private static String[] fields(String line) {
        String[] parts = line.contains(";")
                ? line.split(";", -1)
                : SPACED_DECIMALS.matcher(line).matches() || !line.contains(",")
                        ? line.strip().split("\\h+", -1)
                        : COMMA_OUTSIDE_QUOTES.split(line, -1);
        List<String> fields = new ArrayList<>(Arrays.stream(parts)
                .map(part -> part.replaceAll("^[\\h\"]+|[\\h\"]+$", ""))
                .toList());
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields.toArray(String[]::new);
    }

    private static double number(String field, String place) {
        String plain = field.replace(',', '.');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                    place + "expected a number in the table but found " + UndeclaredText.quote(field));
        }
        return value;
    }
}
