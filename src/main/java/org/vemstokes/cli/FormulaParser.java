package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.vemstokes.Waveform;

/**
 * Compiles tokens by recursive descent. From loose to tight: {@code ||}, {@code &&}, comparisons, sums, products, signs,
 * powers. A truth is 1 or 0. Faults are thrown as {@link IllegalArgumentException}.
 */
final class FormulaParser {
    static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private static final Map<String, String> BRACKETS = Map.of("(", ")", "[", "]", "{", "}");
    private static final Set<String> ENDS = Set.of("", ",", ")", "]", "}");
    private static final Set<String> SUMS = Set.of("+", "-");
    private static final Set<String> PRODUCTS = Set.of("*", "/", "%");
    private static final int DEEPEST = 200;

    private final List<String> tokens;
    private int next;
    private int depth;

    private FormulaParser(List<String> tokens) {
        this.tokens = tokens;
    }

    /** The formulas of a list that commas separate. */
    static List<Formula> parse(List<String> tokens) {
        FormulaParser parser = new FormulaParser(tokens);
        return parser.listUpTo("");
    }

    private List<Formula> listUpTo(String end) {
        List<Formula> parts = new ArrayList<>();
        do {
            parts.add(either());
        } while (accept(","));
        if (!accept(end)) {
            throw new IllegalArgumentException("check its parentheses");
        }
        return parts;
    }

    private Formula either() {
        FormulaChain chain = new FormulaChain(both());
        while (peek().equals("||")) {
            chain.add(take(), both());
        }
        return chain.folded();
    }

    private Formula both() {
        FormulaChain chain = new FormulaChain(comparison());
        while (peek().equals("&&")) {
            chain.add(take(), comparison());
        }
        return chain.folded();
    }

    private Formula comparison() {
        FormulaChain chain = new FormulaChain(sum());
        while (COMPARISONS.contains(peek())) {
            chain.add(take(), sum());
        }
        return chain.compared();
    }

    private Formula sum() {
        FormulaChain chain = new FormulaChain(product());
        while (SUMS.contains(peek())) {
            chain.add(take(), product());
        }
        return chain.folded();
    }

    private Formula product() {
        FormulaChain chain = new FormulaChain(signed());
        while (PRODUCTS.contains(peek()) || atOperand()) {
            chain.add(atOperand() ? "*" : take(), signed());
        }
        return chain.folded();
    }

    private Formula signed() {
        if (++depth > DEEPEST) {
            throw new IllegalArgumentException("it is nested more than " + DEEPEST + " deep");
        }
        Formula result;
        if (accept("-")) {
            Formula operand = signed();
            result = (x, y, z, t) -> -operand.at(x, y, z, t);
        } else if (accept("+")) {
            result = signed();
        } else {
            FormulaChain power = new FormulaChain(operand());
            if (accept("^")) {
                power.add("^", signed());
            }
            result = power.folded();
        }
        depth--;
        return result;
    }

    private Formula operand() {
        if (!atOperand()) {
            throw new IllegalArgumentException(
                    "a value is missing " + (peek().isEmpty() ? "at its end" : "before \"" + peek() + "\""));
        }
        String token = take();
        String closing = BRACKETS.get(token);
        if (closing != null) {
            return counted(listUpTo(closing), 1, "a pair of parentheses").get(0);
        }
        if (token.equals(FormulaNames.TABLE)) {
            // The tokens are known to go on with a parenthesis, a name and a comma.
            Waveform table = table(tokens.get(next + 1));
            next += 3;
            Formula time = counted(listUpTo(")"), 1, "after its file, a table").get(0);
            return (x, y, z, t) -> table.at(time.at(x, y, z, t));
        }
        DoubleUnaryOperator unary = FormulaNames.UNARY.get(token);
        if (unary != null) {
            Formula argument = arguments(token, 1).get(0);
            return (x, y, z, t) -> unary.applyAsDouble(argument.at(x, y, z, t));
        }
        DoubleBinaryOperator binary = FormulaNames.BINARY.get(token);
        if (binary != null) {
            List<Formula> arguments = arguments(token, 2);
            Formula first = arguments.get(0);
            Formula second = arguments.get(1);
            return (x, y, z, t) -> binary.applyAsDouble(first.at(x, y, z, t), second.at(x, y, z, t));
        }
        return switch (token) {
            case "x" -> (x, y, z, t) -> x;
            case "y" -> (x, y, z, t) -> y;
            case "z" -> (x, y, z, t) -> z;
            case "t" -> (x, y, z, t) -> t;
            default -> {
                Double constant = FormulaNames.CONSTANTS.get(token);
                double value = constant == null ? Double.parseDouble(token) : constant;
                yield (x, y, z, t) -> value;
            }
        };
    }

    static Waveform table(String quoted) {
        return Waveform.read(Path.of(quoted.substring(1, quoted.length() - 1)));
    }

    /** Parentheses may be left out only where nothing follows the argument, as in {@code 2 sin 3x}. */
    private List<Formula> arguments(String function, int count) {
        String closing = BRACKETS.get(peek());
        if (closing != null) {
            take();
            return counted(listUpTo(closing), count, function);
        }
        if (count == 1 && !ENDS.contains(peek())) {
            FormulaChain factors = new FormulaChain(signed());
            while (atOperand() && !FormulaNames.UNARY.containsKey(peek()) && !FormulaNames.BINARY.containsKey(peek())) {
                factors.add("*", signed());
            }
            if (ENDS.contains(peek())) {
                return List.of(factors.folded());
            }
        }
        throw new IllegalArgumentException("put the argument of " + function + " in parentheses");
    }

    private static List<Formula> counted(List<Formula> values, int count, String taker) {
        if (values.size() != count) {
            throw new IllegalArgumentException(taker + " takes " + (count == 1 ? "one value" : "two values") + ", not "
                    + values.size() + (values.size() > count ? "; a number is written with a decimal point" : ""));
        }
        return values;
    }

    private boolean atOperand() {
        String token = peek();
        return BRACKETS.containsKey(token)
                || FormulaTokens.isNumber(token)
                || (!token.isEmpty() && Character.isLetter(token.charAt(0)));
    }

    /** The next token, which is empty at the end. */
    private String peek() {
        return next < tokens.size() ? tokens.get(next) : "";
    }

    private String take() {
        return tokens.get(next++);
    }

    private boolean accept(String token) {
        boolean found = peek().equals(token);
        next += found ? 1 : 0;
        return found;
    }
}
