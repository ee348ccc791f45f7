package org.vemstokes.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void linearTicksAreRoundAndStartAtZero() {
        assertThat(Axis.fit(Axis.Scale.LINEAR, List.of(9.0, 44.0)).ticks())
                .containsExactly(0.0, 10.0, 20.0, 30.0, 40.0, 50.0);
    }

    @Test
    void aLogarithmicAxisPutsTheGeometricMeanInTheMiddle() {
        Axis axis = Axis.fit(Axis.Scale.LOGARITHMIC, List.of(1e4, 1e6));
        assertThat(axis.position(1e5)).isBetween(0.4999, 0.5001);
        assertThat(axis.ticks().stream().map(axis::label))
                .containsExactly("10k", "20k", "50k", "100k", "200k", "500k", "1M");
    }

    @Property(seed = "1", tries = 300)
    void valuesAndTicksLieOnTheAxis(
            @ForAll Axis.Scale scale,
            @ForAll @IntRange(min = -30, max = 60) int first,
            @ForAll @IntRange(min = -30, max = 60) int second) {
        List<Double> values = List.of(Math.pow(10, first / 10.0), Math.pow(10, second / 10.0));
        Axis axis = Axis.fit(scale, values);
        assertThat(axis.ticks()).hasSizeBetween(1, 11);
        assertThat(Stream.concat(values.stream(), axis.ticks().stream()))
                .allSatisfy(value -> assertThat(axis.position(value)).isBetween(0.0, 1.0));
    }
}
