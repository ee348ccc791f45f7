package org.vemstokes.cli;

import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.mesh.FacePredicate;
import org.vemstokes.mesh.Vector3;

/** Fields from formulas. Their arithmetic is IEEE's; a problem reports a value that is not finite with its place. */
final class Formulas {
    static final List<String> SPACE = List.of("x", "y", "z");
    static final List<String> SPACE_AND_TIME = List.of("x", "y", "z", "t");

    private Formulas() {}

    static ScalarField scalar(String text) {
        Formula formula = scalar(text, SPACE);
        return (x, y, z) -> formula.at(x, y, z, 0);
    }

    static Formula scalar(String text, List<String> variables) {
        return one(parse(text, variables), text, variables);
    }

    static Formula one(List<Formula> parts, String text, List<String> variables) {
        if (parts.size() > 1) {
            throw notAFormula(text, variables, "a number is written with a decimal point and no spaces");
        }
        return parts.get(0);
    }

    static VectorField vector(String text) {
        List<Formula> parts = three(parse(text, SPACE), text);
        Formula first = parts.get(0);
        Formula second = parts.get(1);
        Formula third = parts.get(2);
        return (x, y, z) -> Vector3.of(first.at(x, y, z, 0), second.at(x, y, z, 0), third.at(x, y, z, 0));
    }

    static List<Formula> three(List<Formula> parts, String text) {
        if (parts.size() != 3) {
            throw new InvalidInputException(FormulaTokens.quoted(text) + " has " + parts.size()
                    + " components; a vector is three formulas X,Y,Z");
        }
        return parts;
    }

    /** The value of a formula that has no variable. */
    static OptionalDouble constant(String text) {
        ScalarField field = scalar(text);
        return names(text, SPACE) ? OptionalDouble.empty() : OptionalDouble.of(field.at(0, 0, 0));
    }

    /** Chooses the faces at whose centroid a formula holds. */
    static FacePredicate condition(String text) {
        ScalarField field = scalar(text);
        if (!names(text, FormulaParser.COMPARISONS)) {
            throw new InvalidInputException(FormulaTokens.quoted(text) + " is not a condition, such as x<1e-6 or z==0");
        }
        return (centroid, normal) -> FormulaChain.holds(field.at(centroid.x(), centroid.y(), centroid.z()));
    }

    /** Whether a valid formula holds any of these variables or signs. */
    static boolean names(String text, Collection<String> tokens) {
        return FormulaTokens.of(text, SPACE_AND_TIME).stream().anyMatch(tokens::contains);
    }

    static List<Formula> parse(String text, List<String> variables) {
        try {
            return FormulaParser.parse(FormulaTokens.of(text, variables));
        } catch (IllegalArgumentException e) {
            throw notAFormula(text, variables, String.valueOf(e.getMessage()));
        }
    }

    private static InvalidInputException notAFormula(String text, List<String> variables, String cause) {
        int last = variables.size() - 1;
        return new InvalidInputException(FormulaTokens.quoted(text) + " is not a formula in "
                + String.join(", ", variables.subList(0, last)) + " and " + variables.get(last) + ": " + cause);
    }
}
