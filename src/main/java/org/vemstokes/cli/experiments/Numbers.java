package org.vemstokes.cli.experiments;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
final class Numbers {
    private Numbers() {}

    /** Without an exponent or trailing zeros, and exact enough to be read back. */
    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    static String whole(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    /** Powers of ten from 10,000 up as {@code 1e4}. */
    static String brief(double value) {
        long exponent = Math.round(Math.log10(value));
        return value >= 1e4 && Math.pow(10, (double) exponent) == value ? "1e" + exponent : plain(value);
    }

    static String gibibytes(double bytes) {
        return String.format(Locale.ROOT, "%.2f GiB", bytes / (1 << 30));
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
