package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Operands with operators between them. A loop evaluates them, so any number of them fits on the stack. */
final class FormulaChain {
    private final Formula first;
    private final List<DoubleBinaryOperator> operators = new ArrayList<>();
    private final List<Formula> operands = new ArrayList<>();

    FormulaChain(Formula first) {
        this.first = first;
    }

    void add(String sign, Formula operand) {
        operators.add(operator(sign));
        operands.add(operand);
    }

    /** Applies the operators from left to right. */
    Formula folded() {
        return operands.isEmpty() ? first : this::fold;
    }

    /** A chain such as {@code 0 < x < 1} means what it does in mathematics. */
    Formula compared() {
        return operands.isEmpty() ? first : this::compare;
    }

    private double fold(double x, double y, double z, double t) {
        double value = first.at(x, y, z, t);
        for (int i = 0; i < operands.size(); i++) {
            value = operators.get(i).applyAsDouble(value, operands.get(i).at(x, y, z, t));
        }
        return value;
    }

    private double compare(double x, double y, double z, double t) {
        double left = first.at(x, y, z, t);
        for (int i = 0; i < operands.size(); i++) {
            double right = operands.get(i).at(x, y, z, t);
            if (!holds(operators.get(i).applyAsDouble(left, right))) {
                return 0;
            }
            left = right;
        }
        return 1;
    }

    private static DoubleBinaryOperator operator(String sign) {
        return switch (sign) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "%" -> (a, b) -> a % b;
            case "^" -> Math::pow;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "==" -> (a, b) -> a == b ? 1 : 0;
            case "!=" -> (a, b) -> a != b ? 1 : 0;
            case "&&" -> (a, b) -> holds(a) && holds(b) ? 1 : 0;
            case "||" -> (a, b) -> holds(a) || holds(b) ? 1 : 0;
            default -> throw new IllegalStateException(sign);
        };
    }

    /** Neither zero nor NaN. */
    static boolean holds(double value) {
        return Math.abs(value) > 0;
    }
}
