package org.vemstokes.cli.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vemstokes.cli.conventions.EnumNames;

/** The rows that are finished, with the paper's figures for them. */
final class Results {
    private final Map<Trial, Outcome> outcomes = new LinkedHashMap<>();
    private final PaperFigures paper;

    Results(PaperFigures paper) {
        this.paper = paper;
    }

    void put(Trial trial, Outcome outcome) {
        outcomes.put(trial, outcome);
    }

    Set<Trial> trials() {
        return Collections.unmodifiableSet(outcomes.keySet());
    }

    Optional<Outcome> ours(Trial trial) {
        return Optional.ofNullable(outcomes.get(trial));
    }

    Optional<Outcome> paper(Trial trial) {
        return outcomes.containsKey(trial) ? paper.of(trial) : Optional.empty();
    }

    /** Returns the time of the same solve on one thread over its own, if both converged on the same subdomains. */
    Optional<Double> speedUp(Trial trial, Quantity seconds) {
        return ours(trial)
                .filter(Outcome::converged)
                .flatMap(many -> ours(trial.withThreads(1))
                        .filter(one -> one.converged()
                                && one.get(Quantity.SUBDOMAINS_USED).equals(many.get(Quantity.SUBDOMAINS_USED)))
                        .flatMap(one -> one.get(seconds))
                        .flatMap(serial -> many.get(seconds).map(parallel -> serial / parallel))
                        .filter(Double::isFinite));
    }

    void read(Path csv) {
        Csv.read(csv, line -> put(Trial.read(line, line.integer("threads")), Outcome.read(line)));
    }

    String toCsv() {
        List<String> header = new ArrayList<>(List.of(
                "mesh", "degree", "solver", "subdomains", "threads", "sinkers", "contrast", "status", "paper_status"));
        for (Quantity quantity : quantities()) {
            header.add(quantity.column());
            if (PaperFigures.QUANTITIES.contains(quantity)) {
                header.add("paper_" + quantity.column());
            }
        }
        header.addAll(hasGap() ? List.of("aspect_ratio", "note") : List.of("note"));
        StringBuilder text = new StringBuilder(Csv.join(header));
        outcomes.forEach((trial, outcome) -> text.append(Csv.join(fields(trial, outcome))));
        return text.toString();
    }

    private boolean hasGap() {
        return outcomes.keySet().stream().anyMatch(Trial::isGap);
    }

    /** The files of the paper's tests keep the columns that they were released with. */
    private Set<Quantity> quantities() {
        return hasGap() ? EnumSet.allOf(Quantity.class) : EnumSet.range(Quantity.SUBDOMAINS_USED, Quantity.HEAP_BYTES);
    }

    private List<String> fields(Trial trial, Outcome outcome) {
        Optional<Outcome> theirs = paper(trial);
        List<String> fields = new ArrayList<>(List.of(
                trial.mesh().toString(),
                Integer.toString(trial.degree()),
                EnumNames.of(trial.solver()),
                Integer.toString(trial.subdomains()),
                Integer.toString(trial.threads()),
                Integer.toString(trial.sinkers()),
                Numbers.plain(trial.contrast()),
                EnumNames.of(outcome.status()),
                theirs.map(row -> EnumNames.of(row.status())).orElse("")));
        for (Quantity quantity : quantities()) {
            fields.add(outcome.get(quantity).map(Results::field).orElse(""));
            if (PaperFigures.QUANTITIES.contains(quantity)) {
                fields.add(theirs.flatMap(row -> row.get(quantity))
                        .map(Results::field)
                        .orElse(""));
            }
        }
        if (hasGap()) {
            fields.add(Numbers.plain(trial.aspectRatio()));
        }
        fields.add(outcome.note());
        return fields;
    }

    private static String field(double value) {
        return value < 1e-3 ? Double.toString(value) : Numbers.plain(value);
    }
}
