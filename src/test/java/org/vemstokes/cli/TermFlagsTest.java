package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.Meshes;

/** The flags and JSON keys of drag, rheology, inertia and time. */
class TermFlagsTest {
    private static final String PLUG =
            "solve --mesh cube:2 --slip ymin --slip ymax --slip zmin --slip zmax --pressure xmax=0 ";
    private static final String CAVITY = "solve --mesh cube:2 --problem cavity ";

    private record Outcome(int status, String out, String err) {
        JsonObject json() {
            assertThat(status).as(err).isZero();
            return JsonParser.parseString(out).getAsJsonObject();
        }
    }

    private static Outcome run(String line, String... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Arrays.stream(line.split(" ", -1)), Arrays.stream(more))
                .toArray(String[]::new);
        return new Outcome(
                Main.run(new PrintWriter(out), new PrintWriter(err), arguments), out.toString(), err.toString());
    }

    private static double outflow(JsonObject json) {
        return json.getAsJsonObject("flux").get("xmax").getAsDouble();
    }

    @Test
    void layersOfPermeabilityResistInSeries() {
        JsonObject json = run(PLUG + "--pressure xmin=1 --permeability 1+2*(x>0.5) --viscosity 2 --json")
                .json();
        assertThat(outflow(json)).isCloseTo(1 / (2 * (0.5 + 0.5 / 3)), within(1e-10));
        assertThat(json.get("nonlinearIterations").getAsInt()).isZero();
        assertThat(json.has("history")).isFalse();
    }

    @Test
    void aNonlinearSolveCountsItsIterations() {
        JsonObject json = run(CAVITY + "--rheology carreau:1:0.1:2:0.5:2 --density 2 --json")
                .json();
        assertThat(json.get("nonlinearIterations").getAsInt()).isBetween(2, 15);
        Outcome stalled = run(CAVITY + "--rheology power-law:1:0.3 --solver direct --max-iterations 2 --json");
        assertThat(stalled.status).isEqualTo(3);
        assertThat(stalled.err).contains("stalled", "Allow more iterations");
        assertThat(stalled.out).doesNotContain("flux");
    }

    @Test
    void aRunWritesItsHistoryAndAThinnedSeries(@TempDir Path folder) throws IOException {
        Path series = folder.resolve("a&b.pvd");
        JsonObject json = run(
                        PLUG
                                + "--pressure xmin=2*t --density 2 --initial 1,0,0 --time 1:0.05 --output-every 8 --json --output",
                        series.toString())
                .json();
        JsonArray history = json.getAsJsonArray("history");
        assertThat(history).hasSize(20).allSatisfy(entry -> {
            double time = entry.getAsJsonObject().get("time").getAsDouble();
            assertThat(outflow(entry.getAsJsonObject())).isCloseTo(1 + time * time / 2, within(0.05 * 0.05));
        });
        assertThat(history.get(19).getAsJsonObject().get("force")).isEqualTo(json.get("force"));
        assertThat(Files.readAllLines(series))
                .filteredOn(line -> line.contains("DataSet"))
                .hasSize(3)
                .last(InstanceOfAssertFactories.STRING)
                .contains("timestep=\"1.0\"", "a&amp;b-000003.vtu");
        assertThat(Meshes.read(folder.resolve("a&b-000001.vtu")).cellCount()).isEqualTo(8);
    }

    @Test
    void aStoppedRunLeavesAValidSeries(@TempDir Path folder) throws IOException {
        Path series = folder.resolve("run.pvd");
        Outcome outcome = run(PLUG + "--pressure xmin=sqrt(0.25-t) --time 1:0.1 --output", series.toString());
        assertThat(outcome.status).isEqualTo(2);
        assertThat(Files.readString(series))
                .contains("run-000002.vtu")
                .doesNotContain("run-000003.vtu")
                .endsWith("</VTKFile>\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--permeability 0, permeability must be positive",
        "--permeability x-0.5, permeability must be positive",
        "--density -1, density must be positive",
        "--rheology power-law:1:0, index N",
        "--rheology power-law:1, is not one of",
        "--rheology bingham:1:-1:10, yield stress",
        "--rheology carreau:1:0:x:0.5, is not a number",
        "--rheology power-law:1:0.5 --viscosity 2, --rheology sets the viscosity",
        "--smooth-viscosity, given by a formula",
        "--time 1, END:STEP",
        "--time 1:0, time step must be positive",
        "--time 1:2, at most the end time",
        "--time 1:0.5 --viscosity 1+t, not a formula in x",
        "--time 1:0.5 --output-every 0, at least 1",
        "--time 1:0.5 --output-every 2, needs --output F.pvd",
        "--time 1:0.5 --export target/never, --export",
        "--density 1 --export target/never, nonlinear",
        "--output target/never.pvd, needs --time",
        "'--initial 1,0,0', needs --time",
        "'--force t,0,0', needs --time"
    })
    void meaninglessFlagsAreRefusedByName(String flags, String cause) {
        Outcome outcome = run(CAVITY + flags);
        assertThat(outcome.status).isEqualTo(2);
        assertThat(outcome.err).contains(cause);
    }
}
