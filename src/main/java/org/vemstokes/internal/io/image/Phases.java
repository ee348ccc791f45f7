package org.vemstokes.internal.io.image;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * What an image's values mean.
 *
 * @param fluid the values of the pores
 * @param outside that of the voxels which are no part of the sample
 */
public record Phases(List<Range> fluid, OptionalDouble outside) {
    public static final Phases DEFAULT = new Phases(List.of(new Range(0, 0)), OptionalDouble.empty());

    /** With both its ends. */
    public record Range(double low, double high) {
        @Override
        public String toString() {
            return low == high ? text(low) : text(low) + " to " + text(high);
        }
    }

    /** The lower and the upper end of each range, as an image's numbers hold them. */
    double[] ends(Precision stored) {
        return fluid.stream()
                .flatMapToDouble(range -> DoubleStream.of(range.low, range.high))
                .map(stored::nearest)
                .toArray();
    }

    boolean hasRange() {
        return fluid.stream().anyMatch(range -> range.low < range.high);
    }

    String describe() {
        return fluid.stream().map(Range::toString).collect(Collectors.joining(", "));
    }

    static String text(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
