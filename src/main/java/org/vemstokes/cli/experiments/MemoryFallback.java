package org.vemstokes.cli.experiments;

import java.util.Map;
import java.util.function.Consumer;

/** Runs a trial with twice the subdomains for as long as it does not fit in the heap. */
record MemoryFallback(Bench bench, Results finished, Consumer<String> progress) {
    /** Beyond this the coarse problem takes more than the smaller subdomains save. */
    private static final int MOST_SUBDOMAINS = 4096;

    Outcome run(Trial planned) {
        Outcome first = attempt(planned);
        if (fits(first)) {
            return first;
        }
        int most = planned.solver().hasSubdomains()
                ? Math.min(MOST_SUBDOMAINS, planned.mesh().cells())
                : 1;
        String shortage = shortage(first);
        int count = planned.subdomains();
        while (2 * count <= most) {
            progress.accept("  does not fit with " + count + " subdomains; trying " + 2 * count);
            count *= 2;
            Trial finer = planned.withSubdomains(count);
            // Strong scaling has often made this very solve already.
            Outcome outcome = finished.ours(finer)
                    .filter(earlier -> earlier.note().isEmpty())
                    .orElseGet(() -> attempt(finer));
            if (fits(outcome)) {
                return outcome.noting(
                        "ran with " + count + " subdomains, since with " + planned.subdomains() + " it " + shortage);
            }
        }
        return first.noting("does not fit: it " + shortage
                + (count > planned.subdomains() ? "; nor does it fit with up to " + count + " subdomains" : ""));
    }

    private Outcome attempt(Trial trial) {
        try {
            return bench.solve(trial);
        } catch (OutOfMemoryError e) {
            // The estimate was too low. All that the solve held is unreachable by now.
            return new Outcome(Outcome.Status.DOES_NOT_FIT, Map.of(), "");
        }
    }

    private static boolean fits(Outcome outcome) {
        return outcome.status() != Outcome.Status.DOES_NOT_FIT;
    }

    private static String shortage(Outcome outcome) {
        String heap = Numbers.gibibytes((double) Runtime.getRuntime().maxMemory());
        return outcome.get(Quantity.HEAP_BYTES)
                .map(bytes -> "needs a heap of " + Numbers.gibibytes(bytes) + " and has " + heap)
                .orElse("ran out of memory in a heap of " + heap);
    }
}
