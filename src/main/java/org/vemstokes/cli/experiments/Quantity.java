package org.vemstokes.cli.experiments;

import java.util.Locale;

/** What is measured in a solve. */
enum Quantity {
    SUBDOMAINS_USED("subdomains"),
    CELLS("cells"),
    UNKNOWNS("unknowns"),
    PRIMAL("primal"),
    ITERATIONS("iterations"),
    CONDITION("condition"),
    RESIDUAL("residual"),
    ASSEMBLY_SECONDS("assembly (s)"),
    /** Factoring, iterating and recovering the flow. */
    SOLVER_SECONDS("solver (s)"),
    /** The estimate of the heap that the solve needs. */
    HEAP_BYTES("heap"),
    /** This and the next are measured on a {@link BentGap} only. */
    FLUX_RATIO("flux / theory"),
    ERROR_INDICATOR("error indicator");

    final String heading;

    Quantity(String heading) {
        this.heading = heading;
    }

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    String format(double value) {
        return switch (this) {
            case SUBDOMAINS_USED, CELLS, UNKNOWNS, PRIMAL, ITERATIONS -> Numbers.whole(value);
            case CONDITION, ASSEMBLY_SECONDS, SOLVER_SECONDS ->
                value >= 100 ? Numbers.whole(value) : String.format(Locale.ROOT, value >= 10 ? "%.1f" : "%.2f", value);
            case FLUX_RATIO -> String.format(Locale.ROOT, value < 0.01 ? "%.1e" : "%.4f", value);
            case RESIDUAL, ERROR_INDICATOR -> String.format(Locale.ROOT, "%.1e", value);
            case HEAP_BYTES -> Numbers.gibibytes(value);
        };
    }
}
