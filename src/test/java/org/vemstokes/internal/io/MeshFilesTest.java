package org.vemstokes.internal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.Meshes;
import org.vemstokes.internal.io.VtkSamples.Options;
import org.vemstokes.internal.io.VtkSamples.Storage;
import org.vemstokes.mesh.PolyMesh;

/** What all formats have in common. */
class MeshFilesTest {
    @TempDir
    Path folder;

    static List<Sample> textSamples() {
        return List.of(
                GmshSamples.version2(null, false),
                GmshSamples.version4(null, 8, false),
                VtkSamples.ascii(false),
                VtkSamples.vtu(new Options(Storage.APPENDED_BASE64, LITTLE_ENDIAN, 4, true, false)),
                VtkSamples.legacy(null, true),
                FoamSamples.ascii(),
                RfSamples.numberedFrom(0));
    }

    @ParameterizedTest
    @MethodSource("textSamples")
    void lineEndsAndEncodingsChangeNothing(Sample sample) {
        String expected = describe(sample.read(folder));
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\ufeff")) {
                for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                    Sample saved = sample.map(
                            name -> name,
                            bytes -> (mark + new String(bytes, UTF_8).replace("\n", lineEnd))
                                    .getBytes(Charset.forName(charset)));
                    assertThat(describe(saved.read(folder))).as(charset).isEqualTo(expected);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("textSamples")
    void gzipLetterCaseAndLocaleChangeNothing(Sample sample) {
        String expected = describe(sample.read(folder.resolve("plain")));
        Sample capitals =
                sample.map(name -> name.startsWith("house") ? name.toUpperCase(Locale.ROOT) : name, bytes -> bytes);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(describe(capitals.gzipped().read(folder))).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aNameThatIsNotUtf8IsReadAsLatinWithANotice() {
        PolyMesh mesh =
                GmshSamples.version2(null, false).replace("the fluid", "Öl").read(folder);
        assertThat(mesh.regions()).containsExactly("Öl");
        assertThat(mesh.notices()).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void theContentDecidesTheFormat() {
        House.assertCells(
                VtkSamples.ascii(false).map(name -> "house.vtk", bytes -> bytes).read(folder));
        House.assertCells(GmshSamples.version2(null, false)
                .map(name -> "house", bytes -> bytes)
                .read(folder));
    }

    @Test
    void whatIsNoMeshIsRefused() {
        new Sample("absent", "absent.msh", Map.of()).assertRefused(folder, "no such file");
        Sample.of("empty", "empty.vtu", new byte[0]).assertRefused(folder, "empty");
        Sample.of("OBJ", "part.obj", "v 0 0 0".getBytes(UTF_8)).assertRefused(folder, "not a known mesh format");
        Sample.of("Fluent", "duct.msh", "(0 \"grid\")".getBytes(UTF_8)).assertRefused(folder, "Fluent");
    }

    @ParameterizedTest
    @CsvSource({
        "pipe.msh, 3176, 1.570796, inlet outlet wall",
        "sphere.msh, 4912, 32.98672, sphere outer",
        "sphere-pack.msh, 4056, 0.731917, inlet outlet sides sphere"
    })
    void theExampleMeshesAreAsDescribed(String file, int cells, double trueVolume, String groups) {
        PolyMesh mesh = Meshes.read(Path.of("datasets", file));
        assertThat(mesh.regionCells("fluid")).hasSize(cells);
        assertThat(mesh.volume()).isCloseTo(trueVolume, within(0.03 * trueVolume));
        assertThat(String.join(" ", mesh.boundaryGroups())).isEqualTo(groups);
        assertThat(mesh.notices()).isEmpty();
    }

    private static String describe(PolyMesh mesh) {
        House.assertCells(mesh);
        return List.of(mesh.boundaryGroups(), mesh.regions(), mesh.cellArrays(), mesh.notices())
                .toString();
    }
}
