package org.vemstokes.cli;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.mesh.Vector3;

/** Reads formulas that may use t, at one time of a run or for a steady problem. */
final class Moment {
    private final OptionalDouble time;

    /** The moments of one run share their formulas, so a table is read once. */
    private final Map<String, List<Formula>> parsed;

    private boolean timeUsed;

    private Moment(OptionalDouble time, Map<String, List<Formula>> parsed) {
        this.time = time;
        this.parsed = parsed;
    }

    static Moment steady() {
        return new Moment(OptionalDouble.empty(), new ConcurrentHashMap<>());
    }

    static Moment at(double time) {
        return steady().movedTo(time);
    }

    /** Another time of the same run. */
    Moment movedTo(double other) {
        return new Moment(OptionalDouble.of(other), parsed);
    }

    private List<Formula> parts(String text) {
        return parsed.computeIfAbsent(text, unread -> Formulas.parse(text, variables(text)));
    }

    /** Whether anything that was read depends on the time. */
    boolean isTimeUsed() {
        return timeUsed;
    }

    /** The time, for something that cannot do without it. */
    double time(String user) {
        timeUsed = true;
        return time.orElseThrow(() -> new InvalidInputException(user + " depends on the time t, which needs --time"));
    }

    ScalarField scalar(String text) {
        Formula formula = Formulas.one(parts(text), text, variables(text));
        double t = timeOf(text);
        return (x, y, z) -> formula.at(x, y, z, t);
    }

    VectorField vector(String text) {
        List<Formula> parts = Formulas.three(parts(text), text);
        Formula first = parts.get(0);
        Formula second = parts.get(1);
        Formula third = parts.get(2);
        double t = timeOf(text);
        return (x, y, z) -> Vector3.of(first.at(x, y, z, t), second.at(x, y, z, t), third.at(x, y, z, t));
    }

    /** The value of a formula that does not depend on the position. */
    OptionalDouble uniform(String text) {
        ScalarField field = scalar(text);
        return Formulas.names(text, Formulas.SPACE) ? OptionalDouble.empty() : OptionalDouble.of(field.at(0, 0, 0));
    }

    /** The values at the origin of formulas that commas separate. */
    double[] numbers(String text) {
        List<Formula> parts = parts(text);
        double t = timeOf(text);
        return parts.stream().mapToDouble(part -> part.at(0, 0, 0, t)).toArray();
    }

    private List<String> variables(String text) {
        return time.isPresent() || namesTime(text) ? Formulas.SPACE_AND_TIME : Formulas.SPACE;
    }

    private double timeOf(String text) {
        return namesTime(text) ? time("\"" + text + "\"") : 0;
    }

    private static boolean namesTime(String text) {
        try {
            return Formulas.names(text, List.of("t"));
        } catch (IllegalArgumentException reportedByTheParser) {
            return false;
        }
    }
}
