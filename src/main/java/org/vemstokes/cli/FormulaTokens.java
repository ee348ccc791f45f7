package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts a formula into numbers, names and signs. Names may run together, as in {@code 2pixy}. */
final class FormulaTokens {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern SIGN = Pattern.compile("[<>=!]=|&&|\\|\\||[-+*/%^<>,()\\[\\]{}]");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
    private static final Pattern BEFORE_NAME = Pattern.compile(" *\\( *(\"[^\"]+\"|'[^']+') *,");
    private static final Pattern MORE_DIGITS = Pattern.compile("\\h*[\\d.]");
    private static final Pattern BROKEN_EXPONENT = Pattern.compile("\\h+[eE]\\h*[+-]?\\h*\\d|[eE](?!\\p{L})");

    static final Pattern QUOTED = Pattern.compile("\"[^\"]+\"|'[^']+'");
    private static final int LONGEST_QUOTE = 200;

    private FormulaTokens() {}

    /** @throws IllegalArgumentException with the cause */
    static List<String> of(String text, List<String> variables) {
        List<String> names = Stream.concat(variables.stream(), FormulaNames.all())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        String plain = text.replace('−', '-').replaceAll("[\\s\\h]", " ");
        List<String> tokens = new ArrayList<>();
        int at = 0;
        while (at < plain.length()) {
            if (plain.charAt(at) == ' ') {
                at++;
                continue;
            }
            if (!match(QUOTED, plain, at).isEmpty()) {
                // The name keeps its own spaces and signs.
                tokens.add(match(QUOTED, text, at));
                at += tokens.get(tokens.size() - 1).length();
                continue;
            }
            String number = match(NUMBER, plain, at);
            String word = match(WORD, plain, at);
            String sign = match(SIGN, plain, at);
            if (word.endsWith(FormulaNames.TABLE)
                    && match(BEFORE_NAME, plain, at + word.length()).isEmpty()) {
                throw new IllegalArgumentException(
                        "write table(\"F.csv\", t), and keep the shell from taking the quotes");
            }
            if (!number.isEmpty()) {
                checkAfterNumber(plain, at + number.length());
                tokens.add(number);
            } else if (!word.isEmpty()) {
                split(word, names, tokens);
            } else if (!sign.isEmpty()) {
                tokens.add(sign);
            } else {
                String found = Character.toString(plain.codePointAt(at));
                throw new IllegalArgumentException(
                        "\"" + found + "\" has no meaning" + ("=&|".contains(found) ? "; write " + found + found : ""));
            }
            at += number.length() + word.length() + sign.length();
        }
        return tokens;
    }

    /** A text for a message, which a long one would bury. */
    static String quoted(String text) {
        return "\"" + (text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + " ...") + "\"";
    }

    static boolean isNumber(String token) {
        return NUMBER.matcher(token).matches();
    }

    private static void checkAfterNumber(String text, int at) {
        if (!match(MORE_DIGITS, text, at).isEmpty()) {
            throw new IllegalArgumentException("a number is written with one decimal point and no spaces");
        }
        if (!match(BROKEN_EXPONENT, text, at).isEmpty()) {
            throw new IllegalArgumentException(
                    "write an exponent with no spaces, as in 1e-3, and a product with Euler's number as 2*e");
        }
    }

    private static void split(String word, List<String> names, List<String> tokens) {
        int at = 0;
        while (at < word.length()) {
            int from = at;
            String name = names.stream()
                    .filter(known -> word.startsWith(known, from))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("the name " + quoted(word) + " is unknown"
                            + (Character.isDigit(word.charAt(from))
                                    ? "; write a power with ^ and a product with *"
                                    : "")));
            tokens.add(name);
            at += name.length();
        }
    }

    private static String match(Pattern pattern, String text, int at) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }
}
