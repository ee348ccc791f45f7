package org.vemstokes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveformTest {
    @TempDir
    Path folder;

    /** A slash ends a line. */
    private Waveform read(String text, String end, Charset charset) throws IOException {
        return Waveform.read(Files.writeString(folder.resolve("pulse.csv"), text.replace("/", end), charset));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1.5/0.5,3/2,1.5",
                "time,µl/0, 1.5/.5 , 3/2 ,15E-1//",
                "sep=;/Zeit;Fluß/0;1,5/0,5;3/2;1,5/;/",
                "t\tQ/0\t1,5\t/0,5\t3/2\t1,5/",
                "\"t, s\",\"Q\"/\"0\",\"1,5\"/\"0,5\",\"3\"/\"2\",\"1,5\"/",
                "# measured/ 0   1.5/0.5 3/2 1.5/",
                "t,Q,,/0,1.5,,/0.5,3,,/2,1.5,,/,,,/"
            })
    void isReadAsSpreadsheetsSaveItAndRepeats(String text) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
                Waveform pulse = read(text, end, charset);

                assertThat(pulse.at(0.25)).isCloseTo(2.25, within(1e-14));
                assertThat(pulse.at(5.25)).isCloseTo(2.25, within(1e-14));
                assertThat(pulse.at(-1.5)).isCloseTo(3, within(1e-14));
                assertThat(pulse.warnings()).isEmpty();
            }
        }
    }

    @Test
    void oneThatDoesNotCloseWarns() throws IOException {
        assertThat(read("0,0/1,1", "\n", UTF_8).warnings())
                .singleElement()
                .asString()
                .contains("repeats every 1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,Q/0,1           | at least two rows
            0,1/1,x/2,1       | line 2: expected a number
            x,1/1,2/2,1       | line 1: expected a number
            0,1/1,NaN         | line 2: expected a number
            at 0,1/1,2/2,1    | line 1: expected a number
            0,1/#REF!,5/1,1   | line 2: expected a number
            0;9/0,5;1.200/1;9 | line 2: the table has both points and commas
            0,1/1,2/1,3       | line 3: a table's times must rise
            0,0,1,5/0,5,2,5   | line 1: a table needs two columns
            0,1/1,/2,1        | line 2: a table needs two columns
            """)
    void aMalformedOneIsRefusedWithItsLine(String text, String cause) {
        assertThatThrownBy(() -> read(text, "\n", UTF_8))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("pulse.csv", cause);
    }

    @Test
    void soDoNumbersThatMayMeanThousandsAndAPeakBetweenSteps() throws IOException {
        Waveform spike = read("0,1/0.11,1/0.15,9/0.19,1/1,1", "\n", UTF_8);

        assertThat(spike.warnings(TimeSteps.until(1, 0.1)))
                .singleElement()
                .asString()
                .contains("pass over the value 9.0");
        assertThat(spike.warnings(TimeSteps.until(1, 0.01))).isEmpty();
        assertThat(spike.warnings(TimeSteps.until(0.1, 0.1)))
                .as("a run that ends before it")
                .isEmpty();
        assertThat(spike.warnings(TimeSteps.until(0.9, 0.15)))
                .as("steps that meet it")
                .isEmpty();
        assertThat(spike.warnings(TimeSteps.until(1.5, 0.15)))
                .as("but not in the next period")
                .hasSize(1);
        assertThat(spike.warnings(TimeSteps.until(1, 0.15 / 3), t -> Math.max(t - 0.025, 0)))
                .as("a delay")
                .hasSize(1);
        assertThat(spike.warnings(TimeSteps.until(3, 0.1), t -> (t + 0.05) % 1))
                .as("a wrapped argument")
                .isEmpty();
        assertThat(read("0,\"1,200\"/1,\"1,200\"", "\n", UTF_8).warnings())
                .singleElement()
                .asString()
                .contains("thousands");
    }
}
