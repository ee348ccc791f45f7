package org.vemstokes.cli.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vemstokes.cli.conventions.EnumNames;

/** A column of a table. A line of the table shows one or more trials. */
record Column(String heading, boolean numeric, BiFunction<List<Trial>, Results, String> cell) {
    static final Column MESH = text("mesh", trial -> trial.mesh().toString());
    static final Column SOLVER = text("solver", trial -> EnumNames.of(trial.solver()));
    static final Column DEGREE = number("degree", Trial::degree);
    static final Column THREADS = number("threads", Trial::threads);
    static final Column SINKERS = number("sinkers", Trial::sinkers);
    static final Column ASPECT_RATIO = new Column(
            "aspect ratio", true, (line, results) -> Numbers.whole(line.get(0).aspectRatio()));
    static final Column SUBDOMAINS = new Column(
            "subdomains",
            true,
            (line, results) -> line.stream()
                    .filter(trial -> trial.solver().hasSubdomains())
                    .flatMap(trial -> results.ours(trial).map(outcome -> subdomains(trial, outcome)).stream())
                    .distinct()
                    .collect(Collectors.joining(", ")));

    static Column ours(Quantity quantity) {
        return new Column(
                quantity.heading,
                true,
                (line, results) -> line.stream()
                        .flatMap(trial -> results.ours(trial).stream())
                        .map(outcome -> outcome.cell(quantity, quantity::format))
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    /** A figure of one of a line's trials. */
    static Column of(String heading, int index, Quantity quantity) {
        return new Column(
                heading,
                true,
                (line, results) -> results.ours(line.get(index))
                        .map(outcome -> outcome.cell(quantity, quantity::format))
                        .orElse(""));
    }

    /** Our figure and then the paper's, for each quantity. */
    static Stream<Column> compared(Quantity... quantities) {
        return Arrays.stream(quantities)
                .flatMap(quantity -> Stream.of(
                        ours(quantity),
                        new Column(
                                "paper",
                                true,
                                (line, results) -> results.paper(line.get(0))
                                        .map(outcome -> asPrinted(outcome, quantity))
                                        .orElse(""))));
    }

    /** "Iterations / condition" of one of a line's trials, and then the paper's. */
    static Stream<Column> convergence(String heading, int index) {
        return Stream.of(
                new Column(
                        heading,
                        true,
                        (line, results) -> results.ours(line.get(index))
                                .map(outcome -> outcome.cell(Quantity.ITERATIONS, Numbers::whole)
                                        + (outcome.converged()
                                                ? " / " + outcome.cell(Quantity.CONDITION, Quantity.CONDITION::format)
                                                : ""))
                                .orElse("")),
                new Column(
                        "paper",
                        true,
                        (line, results) -> results.paper(line.get(index))
                                .map(outcome -> asPrinted(outcome, Quantity.ITERATIONS) + " / "
                                        + asPrinted(outcome, Quantity.CONDITION))
                                .orElse("")));
    }

    static Column speedUp(Quantity seconds) {
        return new Column(
                "speed-up",
                true,
                (line, results) -> results.speedUp(line.get(0), seconds)
                        .map(ratio -> String.format(Locale.ROOT, "%.2f", ratio))
                        .orElse(""));
    }

    /** With the paper's own digits, and no more. */
    private static String asPrinted(Outcome outcome, Quantity quantity) {
        return outcome.cell(quantity, quantity == Quantity.CONDITION ? Double::toString : Numbers::whole);
    }

    private static String subdomains(Trial trial, Outcome outcome) {
        long used = outcome.get(Quantity.SUBDOMAINS_USED).map(Math::round).orElse((long) trial.subdomains());
        return used == trial.subdomains() ? Long.toString(used) : used + " (for " + trial.subdomains() + ")";
    }

    private static Column text(String heading, Function<Trial, String> text) {
        return new Column(heading, false, (line, results) -> text.apply(line.get(0)));
    }

    private static Column number(String heading, ToIntFunction<Trial> number) {
        return new Column(heading, true, (line, results) -> Integer.toString(number.applyAsInt(line.get(0))));
    }
}
