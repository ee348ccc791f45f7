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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The flags that choose and name parts of a mesh, and the command for permeability. */
class MeshFlagsTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private JsonObject run(int status, String line) {
        StringWriter out = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), (line + " --json").split(" ", -1)))
                .as(err.toString())
                .isEqualTo(status);
        return status == 0 ? JsonParser.parseString(out.toString()).getAsJsonObject() : new JsonObject();
    }

    /** Two voxels of value 7 between plates across y. */
    private Path slit() throws IOException {
        return Files.writeString(folder.resolve("slit.mha"), """
                DimSize = 2 4 1
                ElementType = MET_UCHAR
                BinaryData = False
                ElementDataFile = LOCAL
                0 0  7 7  7 7  0 0
                """);
    }

    @Test
    void groupsAreNamedByTheirCentroids() {
        JsonObject groups = run(0, "mesh cube:4 --group port=x<1e-6&&y>=0.5 --group port=z==1")
                .getAsJsonObject("groups");
        assertThat(groups.get("port").getAsInt()).isEqualTo(8 + 16);
        run(2, "mesh cube:2 --group port=x=0");
        run(2, "mesh cube:2 --group port=x>2");
        assertThat(err.toString()).contains("not a condition", "chooses no boundary face");
    }

    @Test
    void aNamedGroupTakesAConditionAndAViscosityMayCompare() {
        JsonObject flux = run(
                        0,
                        "solve --mesh cube:2 --group in=x<=0 --pressure in=1+(x>=1) --pressure xmax=0 --no-slip ymin"
                                + " --no-slip ymax --slip zmin --slip zmax --viscosity 1+(z>=0)")
                .getAsJsonObject("flux");
        assertThat(flux.get("xmax").getAsDouble()).isCloseTo(1.0 / 24, within(1e-9));
    }

    @Test
    void anUnknownViscosityListsTheArrays() {
        Path file = folder.resolve("flow.vtu");
        run(0, "solve --mesh cube:1 --problem polynomial --output " + file);
        run(2, "solve --problem cavity --viscosity eta --mesh " + file);
        assertThat(err.toString()).contains("\"eta\"", "pressure, viscosity");
    }

    @Test
    void anImageTakesItsFlagsAndAMeshRefusesThem() throws IOException {
        JsonObject mesh = run(0, "mesh " + slit() + " --fluid 7 --voxel 0.5,1,3 --crop 0:1,0:4,0:1");
        assertThat(mesh.get("volume").getAsDouble()).isCloseTo(3, within(1e-14));
        run(2, "mesh " + slit() + " --crop 0:1");
        run(2, "mesh " + slit() + " --voxel 5um");
        run(2, "mesh cube:2 --fluid 1");
        assertThat(err.toString()).contains("three ranges", "no unit", "are for a .vti");
    }

    @Test
    void permeabilityReportsTheAgreedKeys() throws IOException {
        JsonObject result = run(0, "permeability --check-accuracy --fluid 7 --voxel 3 --mesh " + slit());
        assertThat(result.get("porosity").getAsDouble()).isCloseTo(0.5, within(1e-14));
        assertThat(result.getAsJsonArray("permeability").asList().stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .toArray())
                .containsExactly(new double[] {1.5, 0, 1.5}, within(1e-8));
        assertThat(result.getAsJsonArray("permeabilityAtHigherDegree").get(0).getAsDouble())
                .isCloseTo(1.5, within(1e-8));
        assertThat(result.get("warnings").toString()).contains("no path for the fluid along y");
    }

    /** The launcher runs a stand-in for Java, which prints the encoding that it would decode its arguments in. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void theLauncherLeavesAnAsciiLocale() throws IOException, InterruptedException {
        for (String path : List.of("bin", "target/lib", "src/main", "src/mpj/java")) {
            Files.createDirectories(folder.resolve(path));
        }
        Files.writeString(folder.resolve("pom.xml"), "");
        Files.writeString(folder.resolve("target/vemstokes.jar"), "");
        Path java = Files.writeString(folder.resolve("bin/java"), "#!/bin/sh\nlocale charmap\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Path launcher = Files.copy(Path.of("vemstokes"), folder.resolve("vemstokes"));
        for (String locale : List.of("C", "POSIX", "xx_XX.UTF-8")) {
            ProcessBuilder builder =
                    new ProcessBuilder("bash", launcher.toString()).redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment()
                    .putAll(Map.of("LC_ALL", locale, "JAVA_HOME", folder.toString(), "MPJ_HOME", folder.toString()));
            Process process = builder.start();
            assertThat(process.getInputStream()).hasContent("UTF-8");
            assertThat(process.waitFor()).isZero();
        }
    }
}
