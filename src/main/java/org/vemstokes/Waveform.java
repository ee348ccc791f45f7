package org.vemstokes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.TimeTable;

/** A measured function of time, which is linear between its rows, and repeats from its first time to its last. It is immutable. */
public final class Waveform {
    private final Path file;
    private final double[] times;
    private final double[] values;
    private final List<String> doubts;

    private Waveform(Path file, TimeTable table) {
        this.file = file;
        this.times = table.times();
        this.values = table.values();
        this.doubts = table.warnings();
    }

    /**
     * Reads two columns, of rising times and of values, as spreadsheets save them: with or without headings and quotes, and between commas, semicolons,
     * tabs or spaces. Where no commas part the columns, they may be decimal ones.
     *
     * @throws InvalidInputException with the line, if it is no such table
     */
    public static Waveform read(Path file) {
        return new Waveform(file, TimeTable.read(Arguments.require(file, "file")));
    }

    /** Returns the last time less the first. */
    public double period() {
        return times[times.length - 1] - times[0];
    }

    /** Returns the value at any time. */
    public double at(double time) {
        double phase = phase(time);
        int next = rowAfter(phase);
        double share = (phase - times[next - 1]) / (times[next] - times[next - 1]);
        return (1 - share) * values[next - 1] + share * values[next];
    }

    private double phase(double time) {
        return time < times[0] || time > times[times.length - 1]
                ? time - period() * Math.floor((time - times[0]) / period())
                : time;
    }

    private int rowAfter(double phase) {
        int found = Arrays.binarySearch(times, phase);
        return Math.max(1, Math.min(times.length - 1, found < 0 ? ~found : found));
    }

    private double range() {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Returns the {@link #warnings()}, and one more if some steps pass over a peak, which no estimate of their error can see. */
    public List<String> warnings(TimeSteps steps) {
        return warnings(Arguments.require(steps, "steps"), time -> time);
    }

    /** Returns the same where a function of the run's time gives the table's, as with a delay or another unit. */
    public List<String> warnings(TimeSteps steps, DoubleUnaryOperator argument) {
        Arguments.require(steps, "steps");
        Arguments.require(argument, "argument");
        double notable = 0.1 * range();
        Stream<String> missed = IntStream.range(0, notable > 0 ? steps.count() : 0)
                .mapToObj(step -> peak(
                        argument.applyAsDouble(steps.time(step)),
                        argument.applyAsDouble(steps.time(step + 1)),
                        notable))
                .flatMapToInt(OptionalInt::stream)
                .limit(1)
                .mapToObj(row -> "The time steps pass over the value " + values[row] + " that the table " + file
                        + " has at " + times[row] + ". Use shorter ones.");
        return Stream.concat(warnings().stream(), missed).toList();
    }

    /** A row between two times whose value is notably beyond both of theirs. */
    private OptionalInt peak(double from, double to, double notable) {
        // A long way back is an argument that wraps round, such as t % 1.
        double end = from - to > period() / 2 ? to + period() * Math.rint((from - to) / period()) : to;
        double start = phase(Math.min(from, end));
        double low = Math.min(at(from), at(to)) - notable;
        double high = Math.max(at(from), at(to)) + notable;
        int first = rowAfter(start);
        return IntStream.range(first, first + times.length)
                .takeWhile(
                        i -> times[i % times.length] + (i < times.length ? 0 : period()) < start + Math.abs(end - from))
                .map(i -> i % times.length)
                .filter(row -> values[row] < low || values[row] > high)
                .findFirst();
    }

    /** Returns what is doubtful: numbers that may mean thousands, or a last value that is not the first, to a hundredth of the range. */
    public List<String> warnings() {
        return Stream.concat(doubts.stream(), jump().stream()).toList();
    }

    private List<String> jump() {
        return Math.abs(values[values.length - 1] - values[0]) > 0.01 * range()
                ? List.of("The table " + file + " repeats every " + (float) period() + ", and jumps there from "
                        + values[values.length - 1] + " to " + values[0]
                        + ". If it is one period, end it with a row that repeats the first value.")
                : List.of();
    }
}
