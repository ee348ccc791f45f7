package org.vemstokes.cli.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What an experiment solves, and how it shows the results. */
record Plan(String title, String remark, List<Table> tables, List<Plot> plots) {
    /** Returns each solve once, the cheap ones first. */
    List<Trial> trials() {
        return tables.stream()
                .flatMap(table -> table.lines().stream())
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingDouble(Trial::cost))
                .toList();
    }

    String markdown(Results results) {
        List<Trial> trials = trials();
        long finished = trials.stream().filter(results.trials()::contains).count();
        return "## " + title + "\n\n"
                + tables.stream().map(table -> table.render(results)).collect(Collectors.joining())
                + remark
                + (trials.stream().anyMatch(Trial::isGap)
                        ? "\n"
                        : "\n\nThe element has the paper's D-recipe and full faces, which are not the solver's defaults.\n")
                + (finished < trials.size()
                        ? "\n" + finished + " of the experiment's " + trials.size() + " solves are done.\n"
                        : "");
    }
}
