package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags for outlets, pulses and bodies. */
class VesselFlagsTest {
    private static final String CHANNEL = "solve --mesh cube:2 --no-slip ymin --no-slip ymax --slip zmin --slip zmax ";

    private final Console console = new Console();

    @Test
    void aTableDrivesAPulseThroughAResistance(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("q=1.csv"), "t;Q\r\n0;0\r\n0,5;2\r\n1;0\r\n");

        assertThat(console.run(CHANNEL + "--flow-rate xmin=table(\"" + table
                        + "\",t) --resistance xmax=5,100 --density 1e-9 --no-convection --time 2:0.25"
                        + " --probe 0.5,0.5,0.5 --average-from 1 --output-every 4 --json --surface-output "
                        + folder.resolve("wall.pvd")))
                .isZero();

        JsonObject step = console.json().getAsJsonArray("history").get(4).getAsJsonObject();
        assertThat(step.getAsJsonObject("meanPressure").get("xmin").getAsDouble())
                .isCloseTo(117, within(1e-5));
        assertThat(step.getAsJsonArray("probes")
                        .get(0)
                        .getAsJsonObject()
                        .get("pressure")
                        .getAsDouble())
                .isCloseTo(111, within(1e-5));
        assertThat(folder.resolve("wall-000001.vtu"))
                .content()
                .contains("wallShearStress")
                .doesNotContain("oscillatory");
        assertThat(folder.resolve("wall-000002.vtu"))
                .content()
                .contains("timeAveragedWallShearStress", "oscillatoryShearIndex");
    }

    /** The steps meet the peak at 500, unless the offset is no whole number of them. */
    @ParameterizedTest
    @CsvSource({"1000*(t), false", "1000*(t)+30, true", "1000*(t)+2300, false"})
    void stepsThatPassOverAPeakWarnInTheTablesOwnTime(String argument, boolean warns, @TempDir Path folder)
            throws IOException {
        Path table = Files.writeString(folder.resolve("spike.csv"), "0,0\n490,0\n500,5\n510,0\n1000,0\n");

        assertThat(console.run(CHANNEL + "--pressure xmin=2*table(\"" + table + "\"," + argument
                        + ")+(1) --pressure xmax=0 --time 0.8:0.1 --json"))
                .isZero();

        assertThat(console.json().getAsJsonArray("warnings").toString().contains("pass over the value 5.0"))
                .isEqualTo(warns);
    }

    @Test
    void aBodyHasItsMotionAndItsMatrix() {
        assertThat(
                        console.run(
                                "solve --mesh shape:max(abs(x),max(abs(y),abs(z)))>1 --box -2:2,-2:2,-2:2 --cell-size 1 --no-slip xmin --no-slip xmax --no-slip ymin"
                                        + " --no-slip ymax --no-slip zmin --no-slip zmax --free-body wall=0,0,-3 --resistance-matrix wall --json"))
                .isZero();

        JsonObject body = console.json().getAsJsonObject("bodies").getAsJsonObject("wall");
        JsonArray row = console.json().getAsJsonArray("resistanceMatrix").get(2).getAsJsonArray();
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(j -> row.get(j).getAsDouble()
                                * body.getAsJsonArray(j < 3 ? "velocity" : "rotation")
                                        .get(j % 3)
                                        .getAsDouble())
                        .sum())
                .isCloseTo(-3, within(1e-5));
    }

    /** The flow itself is at rest, and has nothing to warn of. */
    @Test
    void theWarningsOfAResistanceMatrixAreInTheReport() {
        assertThat(
                        console.run(
                                "solve --mesh shape:max(abs(x),max(abs(y),abs(z)))>1 --box -2:2,-2:2,-2:2 --cell-size 1 --no-slip xmin --no-slip xmax"
                                        + " --no-slip ymin --no-slip ymax --no-slip zmin --no-slip zmax --resistance-matrix wall --json"))
                .isZero();

        assertThat(console.json().getAsJsonArray("warnings").toString())
                .containsOnlyOnce("For the resistance matrix: The mesh may be too coarse");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --resistance xmax=-1                          | the resistance of "xmax" must be finite and not negative
            --resistance xmax=x                           | needs the numbers G=R
            --windkessel xmax=1,2                         | G=PROXIMAL,C,DISTAL
            --free-body xmax                              | "xmax" is not a closed wall
            --resistance-matrix xmax                      | "xmax" is not a closed wall
            --pressure xmax=table(absent.csv,1)           | keep the shell from taking the quotes
            --pressure xmax=table("absent.csv",1)         | absent.csv
            --pressure xmax=0 --average-from 1            | needs --time
            --pressure xmax=0 --surface-output wall.pvd   | needs --time
            --pressure xmax=0 --rheology herschel-bulkley:1:0.5:-1:10 | yield stress
            """)
    void badFlagsAreRefusedByName(String flags, String cause) {
        assertThat(console.run(CHANNEL + "--pressure xmin=1 " + flags)).isEqualTo(2);
        assertThat(console.err()).contains(cause);
    }
}
