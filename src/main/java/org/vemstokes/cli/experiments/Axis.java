package org.vemstokes.cli.experiments;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** An axis fitted to its data: a range, and round ticks within it. */
record Axis(Scale scale, double low, double high, List<Double> ticks) {
    enum Scale {
        /** Linear, from zero. */
        LINEAR,
        LOGARITHMIC,
        /** Linear, with a tick at each value. */
        STEPS,
        /** Logarithmic, with a tick at each value. */
        LOGARITHMIC_STEPS;

        boolean logarithmic() {
            return this == LOGARITHMIC || this == LOGARITHMIC_STEPS;
        }
    }

    private static final int MOST_TICKS = 7;
    private static final double MARGIN = 0.07;

    /** Fits an axis to one or more values, which must be positive on a logarithmic scale. */
    static Axis fit(Scale scale, List<Double> values) {
        double least = Collections.min(values);
        double most = Collections.max(values);
        return switch (scale) {
            case LINEAR -> linear(most > 0 ? most : 1);
            case LOGARITHMIC -> logarithmic(least, most);
            case STEPS, LOGARITHMIC_STEPS ->
                new Axis(scale, least, most, values.stream().distinct().sorted().toList());
        };
    }

    /** Returns where a value lies, from 0 to 1. */
    double position(double value) {
        if (low == high) {
            return 0.5;
        }
        double fraction =
                scale.logarithmic() ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
        return scale == Scale.STEPS || scale == Scale.LOGARITHMIC_STEPS
                ? MARGIN + (1 - 2 * MARGIN) * fraction
                : fraction;
    }

    String label(double tick) {
        if (scale == Scale.STEPS || scale == Scale.LOGARITHMIC_STEPS) {
            return Numbers.brief(tick);
        }
        return tick >= 1e6
                ? Numbers.plain(tick / 1e6) + "M"
                : tick >= 1e3 ? Numbers.plain(tick / 1e3) + "k" : Numbers.plain(tick);
    }

    private static Axis linear(double most) {
        double top = 1.05 * most;
        double step = roundNumbers(top / (MOST_TICKS - 1), 10 * top, 1, 2, 5).get(0);
        List<Double> ticks = IntStream.rangeClosed(0, (int) Math.ceil(top / step))
                .mapToObj(i ->
                        BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)).doubleValue())
                .toList();
        return new Axis(Scale.LINEAR, 0, Collections.max(ticks), ticks);
    }

    private static Axis logarithmic(double least, double most) {
        // A factor of 1.3 on either side always takes in a tick.
        double margin = Math.max(1.3, Math.pow(most / least, MARGIN));
        double low = least / margin;
        double high = most * margin;
        List<Double> ticks = roundNumbers(low, high, 10, 15, 20, 30, 50, 70);
        if (ticks.size() > MOST_TICKS) {
            ticks = roundNumbers(low, high, 1, 2, 5);
        }
        if (ticks.size() > MOST_TICKS) {
            ticks = roundNumbers(low, high, 1, 3);
        }
        if (ticks.size() > MOST_TICKS) {
            ticks = roundNumbers(low, high, 1);
        }
        return new Axis(Scale.LOGARITHMIC, low, high, ticks);
    }

    /** Returns these digits times the powers of ten, from low to high. */
    private static List<Double> roundNumbers(double low, double high, int... digits) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(low)) - 1, (int) Math.ceil(Math.log10(high)))
                .boxed()
                .flatMap(exponent -> Arrays.stream(digits)
                        .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent).doubleValue()))
                .filter(value -> value >= low && value <= high)
                .toList();
    }
}
