package org.vemstokes.mesh;

import java.util.Collection;
import java.util.stream.Collectors;

/** Wording that messages share. */
final class Wording {
    private Wording() {}

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String names(Collection<String> names) {
        return names.isEmpty() ? "none" : names.stream().collect(Collectors.joining("', '", "'", "'"));
    }
}
