package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionFlagsTest {
    private static final String SLIT = "solve --mesh cube:2 --periodic zmin=zmax --pressure xmax=0 --no-slip ymin ";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int run(String flags, Path... files) {
        String[] arguments = Stream.concat(
                        Stream.of(flags.split(" ", -1)), Stream.of(files).map(Path::toString))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    private JsonObject json() {
        return JsonParser.parseString(out.toString()).getAsJsonObject();
    }

    private static double entry(JsonElement array, int index) {
        return array.getAsJsonArray().get(index).getAsDouble();
    }

    /** With a slip length of 1 on top, a unit drop drives {@code u = 3 y / 4 - y^2 / 2}, of flux 5/24. */
    @Test
    void aSlitReportsItsProbesPressuresAndTorques() throws IOException {
        Path surface = folder.resolve("wall.vtu");
        assertThat(run(
                        SLIT
                                + "--partial-slip ymax=1 --flow-rate xmin=5/24 --probe 0.25,0.5,1 --probe 1,1,0 --json --surface-output",
                        surface))
                .isZero();

        JsonObject probe = json().getAsJsonArray("probes").get(0).getAsJsonObject();
        assertThat(json().getAsJsonArray("probes")).hasSize(2);
        assertThat(entry(probe.get("velocity"), 0)).isCloseTo(0.25, within(1e-10));
        assertThat(probe.get("pressure").getAsDouble()).isCloseTo(0.75, within(1e-10));
        assertThat(json().getAsJsonObject("meanPressure").get("xmin").getAsDouble())
                .isCloseTo(1, within(1e-10));
        assertThat(entry(json().getAsJsonObject("torque").get("ymax"), 2)).isCloseTo(1.0 / 6 - 0.25, within(1e-10));
        assertThat(Files.readString(surface))
                .contains("NumberOfCells=\"24\"", "\"group\"", "\"pressure\"", "\"traction\"", "\"wallShearStress\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--no-slip ymax --flow-rate xmin=y | must be a constant",
                "--no-slip ymax --flow-rate xmin=1/0 | must be finite",
                "--partial-slip ymax=-1 --pressure xmin=1 | not negative",
                "--periodic ymax=xmin | do not face opposite ways",
                "--periodic ymax=zmax --pressure xmin=1 | two conditions",
                "--no-slip ymax --pressure xmin=1 --probe 2,0,0 | outside the fluid",
                "--no-slip ymax --pressure xmin=1 --probe x,0,0 | three numbers",
                "--no-slip ymax --pressure xmin=1 --surface-output wall.txt | must end in .vtu",
                "--no-slip ymax --pressure xmin=1 --surface-output a.vtu --output a.vtu | the same file",
                "--no-slip ymax --flow-rate xmin=1 --export never | cannot express --flow-rate"
            })
    void badFlagsAreRefusedWithTheCause(String flags, String cause) {
        assertThat(run(SLIT + flags)).isEqualTo(2);
        assertThat(err.toString()).contains(cause);
    }

    /** A slit of two voxels across the seam in y, and a closed pore across that in x. */
    private Path image() throws IOException {
        return Files.writeString(
                folder.resolve("slit.mha"),
                "DimSize = 3 5 2\nElementType = MET_UCHAR\nBinaryData = False\nElementDataFile = LOCAL\n"
                        + "0 0 0 1 1 1 0 1 0 1 1 1 0 0 0 0 0 0 1 1 1 1 1 1 1 1 1 0 0 0");
    }

    @Test
    void aPeriodicPermeabilityIsATensor() throws IOException {
        assertThat(run("permeability --periodic --json --mesh", image())).isZero();
        assertThat(entry(json().getAsJsonArray("permeability").get(2), 2)).isCloseTo(0.4 * 4 / 12, within(1e-10));
    }

    @Test
    void droppingIsolatedPoresKeepsThoseThatMeetAcrossAPeriod() throws IOException {
        assertThat(run(
                        "solve --periodic xmin=xmax --periodic ymin=ymax --slip zmin --slip zmax --no-slip solid --force 1,0,0 --drop-isolated --json --mesh",
                        image()))
                .isZero();
        assertThat(json().get("cells").getAsInt()).isEqualTo(12);
        assertThat(json().getAsJsonObject("flux").get("xmax").getAsDouble()).isCloseTo(2 * 8.0 / 12, within(1e-10));
    }
}
