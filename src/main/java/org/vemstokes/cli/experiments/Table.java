package org.vemstokes.cli.experiments;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A table of a plan. Its text is Markdown, padded so that it also reads well on a terminal. */
record Table(String title, List<List<Trial>> lines, List<Column> columns) {
    /** Returns a table with one trial a line. */
    static Table of(String title, List<Trial> trials, List<Column> leading, Quantity... compared) {
        return new Table(
                title,
                trials.stream().map(List::of).toList(),
                Stream.concat(leading.stream(), Column.compared(compared)).toList());
    }

    /** Leaves out the lines that are not finished and the columns that are empty, and is empty without any. */
    String render(Results results) {
        List<List<Trial>> shown = lines.stream()
                .filter(line -> line.stream().anyMatch(results.trials()::contains))
                .toList();
        if (shown.isEmpty()) {
            return "";
        }
        List<String> notes = new ArrayList<>();
        List<Column> all = new ArrayList<>(columns);
        all.add(new Column("note", false, (line, unused) -> references(line, results, notes)));
        List<StringBuilder> text = Stream.generate(() -> new StringBuilder("|"))
                .limit(shown.size() + 2L)
                .toList();
        for (Column column : all) {
            List<String> cells = shown.stream()
                    .map(line -> column.cell().apply(line, results))
                    .toList();
            int widest = cells.stream().mapToInt(String::length).max().orElse(0);
            if (widest > 0) {
                append(text, column, cells, Math.max(widest, column.heading().length()));
            }
        }
        StringBuilder table = new StringBuilder("### " + title + "\n\n" + String.join("\n", text) + "\n\n");
        for (int i = 0; i < notes.size(); i++) {
            table.append(i + 1).append(". ").append(notes.get(i)).append(i + 1 < notes.size() ? "\n" : "\n\n");
        }
        return table.toString();
    }

    private static void append(List<StringBuilder> text, Column column, List<String> cells, int width) {
        String format = " %" + (column.numeric() ? "" : "-") + width + "s |";
        text.get(0).append(String.format(Locale.ROOT, format, column.heading()));
        text.get(1).append(' ').append("-".repeat(width - 1)).append(column.numeric() ? ": |" : "- |");
        for (int i = 0; i < cells.size(); i++) {
            text.get(i + 2).append(String.format(Locale.ROOT, format, cells.get(i)));
        }
    }

    /** Adds a line's notes to the list, and returns their numbers. */
    private static String references(List<Trial> line, Results results, List<String> notes) {
        Set<String> numbers = new LinkedHashSet<>();
        for (Trial trial : line) {
            String note = results.ours(trial).map(Outcome::note).orElse("");
            if (!note.isEmpty()) {
                if (!notes.contains(note)) {
                    notes.add(note);
                }
                numbers.add(Integer.toString(notes.indexOf(note) + 1));
            }
        }
        return String.join(", ", numbers);
    }
}
