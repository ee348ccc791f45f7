package org.vemstokes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
        double phase = time < times[0] || time > times[times.length - 1]
                ? time - period() * Math.floor((time - times[0]) / period())
                : time;
        int found = Arrays.binarySearch(times, phase);
        int next = Math.max(1, Math.min(times.length - 1, found < 0 ? ~found : found));
        double share = (phase - times[next - 1]) / (times[next] - times[next - 1]);
        return (1 - share) * values[next - 1] + share * values[next];
    }

    private double range() {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Returns the {@link #warnings()}, and one more if steps of this length pass over a peak, which no estimate of their error can see. */
    public List<String> warnings(double step) {
        return warnings(0, step);
    }

    /** Returns the same for steps that begin at another of the table's times than 0. */
    public List<String> warnings(double start, double step) {
        Arguments.check(Double.isFinite(start), "the start must be finite, not " + start);
        Arguments.check(step > 0 && Double.isFinite(step), "the time step must be positive and finite, not " + step);
        Stream<String> missed = IntStream.range(0, times.length)
                .filter(row -> {
                    double reached = times[row] + period() * Math.ceil((start - times[row]) / period());
                    double before = start + step * Math.floor((reached - start) / step);
                    double low = Math.min(at(before), at(before + step));
                    double high = Math.max(at(before), at(before + step));
                    return Math.max(low - values[row], values[row] - high) > 0.1 * range() && range() > 0;
                })
                .limit(1)
                .mapToObj(row -> "The time steps pass over the value " + values[row] + " that the table " + file
                        + " has at " + times[row] + ". Use shorter ones.");
        return Stream.concat(warnings().stream(), missed).toList();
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
