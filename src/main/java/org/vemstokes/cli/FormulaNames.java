package org.vemstokes.cli;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The constants and functions that a formula may name. */
final class FormulaNames {
    static final Map<String, Double> CONSTANTS =
            Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E, "φ", (1 + Math.sqrt(5)) / 2);

    static final String TABLE = "table";

    static final Map<String, DoubleBinaryOperator> BINARY =
            Map.of("pow", Math::pow, "min", Math::min, "max", Math::max, "atan2", Math::atan2);

    static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            entry("abs", Math::abs),
            entry("signum", a -> Math.signum(a) + 0.0),
            entry("floor", Math::floor),
            entry("ceil", Math::ceil),
            entry("sqrt", Math::sqrt),
            entry("cbrt", Math::cbrt),
            entry("exp", Math::exp),
            entry("exp2", a -> Math.pow(2, a)),
            entry("expm1", Math::expm1),
            entry("log", Math::log),
            entry("log2", a -> Math.log(a) / Math.log(2)),
            entry("log10", Math::log10),
            entry("log1p", Math::log1p),
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("cot", a -> 1 / Math.tan(a)),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("sinh", Math::sinh),
            entry("cosh", Math::cosh),
            entry("tanh", Math::tanh),
            entry("asinh", FormulaNames::asinh),
            entry("acosh", FormulaNames::acosh),
            entry("atanh", a -> (Math.log1p(a) - Math.log1p(-a)) / 2));

    /** Beyond this, a squared plus or minus 1 rounds to a squared, which may overflow. */
    private static final double LARGE = 1e9;

    private FormulaNames() {}

    static Stream<String> all() {
        return Stream.of(CONSTANTS.keySet(), UNARY.keySet(), BINARY.keySet(), Set.of(TABLE))
                .flatMap(Set::stream);
    }

    private static double asinh(double value) {
        double a = Math.abs(value);
        return Math.copySign(
                a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), value);
    }

    private static double acosh(double a) {
        if (a < 1) {
            return Double.NaN;
        }
        return a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a - 1 + Math.sqrt((a - 1) * (a + 1)));
    }
}
