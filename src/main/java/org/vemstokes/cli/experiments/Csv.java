package org.vemstokes.cli.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.vemstokes.InvalidInputException;

/** Comma-separated values with a header, quoted as in RFC 4180, one record a line. */
final class Csv {
    private Csv() {}

    /** A record, by the names of its columns. */
    record Line(Map<String, String> fields) {
        String text(String column) {
            String field = fields.get(column);
            if (field == null) {
                throw new InvalidInputException("there is no column \"" + column + "\"");
            }
            return field;
        }

        String textOrEmpty(String column) {
            return fields.getOrDefault(column, "");
        }

        int integer(String column) {
            return Integer.parseInt(text(column));
        }
    }

    static void read(Path file, Consumer<Line> reader) {
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + " as UTF-8 text: " + e.getMessage(), e);
        }
        List<String> header = List.of();
        for (int i = 0; i < lines.size(); i++) {
            try {
                if (header.isEmpty()) {
                    header = split(lines.get(i));
                } else if (!lines.get(i).isBlank()) {
                    reader.accept(named(header, split(lines.get(i))));
                }
            } catch (InvalidInputException | NumberFormatException e) {
                String cause = (e instanceof NumberFormatException ? "a number is malformed. " : "") + e.getMessage();
                throw new InvalidInputException(file + ", line " + (i + 1) + ": " + cause, e);
            }
        }
    }

    static String join(List<String> fields) {
        return fields.stream()
                .map(field ->
                        field.contains(",") || field.contains("\"") ? '"' + field.replace("\"", "\"\"") + '"' : field)
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static Line named(List<String> header, List<String> fields) {
        if (fields.size() != header.size()) {
            throw new InvalidInputException(
                    Numbers.count(fields.size(), "field") + " where the header has " + header.size());
        }
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            named.put(header.get(i), fields.get(i));
        }
        return new Line(named);
    }

    private static List<String> split(String line) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char letter = line.charAt(i);
            if (letter == '"') {
                quoted = !quoted;
                if (quoted && i > 0 && line.charAt(i - 1) == '"') {
                    field.append('"');
                }
            } else if (letter == ',' && !quoted) {
                fields.add(field.toString());
                field.setLength(0);
            } else {
                field.append(letter);
            }
        }
        if (quoted) {
            throw new InvalidInputException("a quote is not closed");
        }
        fields.add(field.toString());
        return fields;
    }
}
