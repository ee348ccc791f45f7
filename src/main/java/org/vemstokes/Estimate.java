package org.vemstokes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.vemstokes.internal.goals.Bar;
import org.vemstokes.mesh.Vector3;

/** A {@link Goal}'s value, and how far the true one may be from it. */
public final class Estimate {
    private final double[] value;
    private final double bar;

    Estimate(Bar estimate) {
        this.value = estimate.value();
        this.bar = estimate.whole();
    }

    /** Returns the value; of a force or a torque, its length. */
    public double value() {
        return vector().map(Vector3::norm).orElse(value[0]);
    }

    /** Returns a force or a torque, and nothing for other goals. */
    public Optional<Vector3> vector() {
        return value.length == 3 ? Optional.of(Vector3.of(value[0], value[1], value[2])) : Optional.empty();
    }

    /**
     * Returns an estimated bound on the error, in the value's unit, with that of faceted walls. For a vector it bounds the error's length.
     * Where no bar could be trusted there is none, and the report's warnings say why.
     */
    public OptionalDouble bar() {
        return Double.isNaN(bar) ? OptionalDouble.empty() : OptionalDouble.of(bar);
    }

    /** Returns the text {@code value +- bar}. */
    @Override
    public String toString() {
        // A small bar beside an atmosphere needs more than six digits.
        double needed = Math.ceil(Math.log10(Math.abs(value()) / bar)) + 1;
        String format = "%." + (needed > 6 ? (int) Math.min(12, needed) : 6) + "g";
        String text = Arrays.stream(value)
                .mapToObj(part -> String.format(Locale.ROOT, format, part + 0.0))
                .collect(Collectors.joining(", "));
        // Rounded up, so that it still bounds the error.
        return (value.length == 3 ? "(" + text + ")" : text)
                + (Double.isFinite(bar)
                        ? String.format(
                                Locale.ROOT,
                                " +- %.2g",
                                new BigDecimal(bar)
                                        .round(new MathContext(2, RoundingMode.UP))
                                        .doubleValue())
                        : ", with no bar");
    }
}
