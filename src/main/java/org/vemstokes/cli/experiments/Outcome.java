package org.vemstokes.cli.experiments;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.SolveReport;
import org.vemstokes.cli.conventions.EnumNames;

/** How a solve ended, here or in the paper, with the figures that are known of it. */
record Outcome(Status status, Map<Quantity, Double> figures, String note) {
    enum Status {
        CONVERGED,
        NOT_CONVERGED,
        DOES_NOT_FIT,
        REFUSED
    }

    static Outcome of(SolveReport report, Solver solver) {
        Map<Quantity, Double> figures = new EnumMap<>(Quantity.class);
        figures.put(Quantity.CELLS, (double) report.cells());
        figures.put(Quantity.UNKNOWNS, (double) report.unknowns());
        figures.put(Quantity.RESIDUAL, report.residual());
        figures.put(Quantity.ASSEMBLY_SECONDS, report.assemblySeconds());
        figures.put(Quantity.SOLVER_SECONDS, report.setupSeconds() + report.solveSeconds());
        figures.put(Quantity.HEAP_BYTES, (double) report.estimatedBytes());
        if (!solver.isDirect()) {
            figures.put(Quantity.ITERATIONS, (double) report.iterations());
        }
        if (solver.hasSubdomains()) {
            figures.put(Quantity.SUBDOMAINS_USED, (double) report.subdomains());
            figures.put(Quantity.PRIMAL, (double) report.primal());
            figures.put(Quantity.CONDITION, report.condition());
        }
        figures.values().removeIf(value -> !Double.isFinite(value));
        Outcome outcome = new Outcome(report.converged() ? Status.CONVERGED : Status.NOT_CONVERGED, figures, "");
        if (!report.converged()) {
            outcome = outcome.noting(
                    "not converged: the relative residual is " + Quantity.RESIDUAL.format(report.residual()) + " after "
                            + Numbers.whole(report.iterations()) + " iterations");
        }
        return outcome.noting(report.warnings().stream().map(Outcome::brief).collect(Collectors.joining("; ")));
    }

    /** The advice on a coarse mesh differs in its figures from row to row, and would make a long note of each. */
    private static String brief(String warning) {
        return warning.startsWith("The mesh may be too coarse") ? "warns that the mesh may be too coarse" : warning;
    }

    Outcome with(Quantity quantity, double value) {
        Map<Quantity, Double> more = new HashMap<>(figures);
        more.put(quantity, value);
        return new Outcome(status, more, note);
    }

    static Outcome read(Csv.Line line) {
        Map<Quantity, Double> figures = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            String text = line.textOrEmpty(quantity.column());
            if (!text.isEmpty()) {
                double value = Double.parseDouble(text);
                if (!Double.isFinite(value) || value < 0) {
                    throw new InvalidInputException(quantity.column() + " cannot be " + text);
                }
                figures.put(quantity, value);
            }
        }
        return new Outcome(
                EnumNames.parse("a status", Status.values(), line.text("status")), figures, line.textOrEmpty("note"));
    }

    Optional<Double> get(Quantity quantity) {
        return Optional.ofNullable(figures.get(quantity));
    }

    boolean converged() {
        return status == Status.CONVERGED;
    }

    Outcome noting(String remark) {
        String line = remark.replaceAll("\\R", " ");
        return new Outcome(status, figures, note.isEmpty() || line.isEmpty() ? note + line : note + "; " + line);
    }

    /** A table's cell. What a failed solve spent is not shown, since it would pass for the cost of an answer. */
    String cell(Quantity quantity, DoubleFunction<String> format) {
        boolean costOfAnswer = quantity == Quantity.ITERATIONS || quantity == Quantity.SOLVER_SECONDS;
        if (costOfAnswer && !converged()) {
            return status == Status.NOT_CONVERGED ? "NC" : status == Status.DOES_NOT_FIT ? "no fit" : "refused";
        }
        return get(quantity).map(format::apply).orElse("");
    }

    String summary() {
        if (!converged()) {
            return note;
        }
        return Stream.of(
                                Quantity.UNKNOWNS,
                                Quantity.PRIMAL,
                                Quantity.ITERATIONS,
                                Quantity.CONDITION,
                                Quantity.FLUX_RATIO,
                                Quantity.SOLVER_SECONDS)
                        .filter(figures::containsKey)
                        .map(quantity -> quantity.heading + " " + cell(quantity, quantity::format))
                        .collect(Collectors.joining(", "))
                + (note.isEmpty() ? "" : "; " + note);
    }
}
