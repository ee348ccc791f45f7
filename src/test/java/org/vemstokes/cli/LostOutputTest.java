package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No output replaces an input or another output, and none is lost without an error. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LostOutputTest {
    private static final String SOLVE = "solve --problem cavity --mesh ";

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    /** A word that starts with @ is a path in the folder. */
    private int run(Writer out, String line) {
        String[] arguments = Arrays.stream(line.split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err, true), arguments);
    }

    @BeforeEach
    void writeInputs() throws IOException {
        assertThat(run(new StringWriter(), SOLVE + "cube:2 --output @a.pvtu")).isZero();
        Path piece = folder.resolve("a_0.vtu");
        Files.copy(folder.resolve("a.pvtu"), folder.resolve("other.pvtu"));
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Files.createSymbolicLink(folder.resolve("soft.vtu"), piece);
        Files.createLink(folder.resolve("hard.vtu"), piece);
        Files.createSymbolicLink(folder.resolve("linked-000002.vtu"), piece);
        Files.createSymbolicLink(folder.resolve("loop_0.vtu"), Files.createFile(folder.resolve("loop.pvtu")));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("export")).resolve("subdomain-7.map"), piece);
        Files.copy(piece, folder.resolve("solution.mtx"));
        Files.copy(piece, folder.resolve("step-000001.vtu"));
        Files.writeString(
                folder.resolve("steps.pvtu"),
                Files.readString(folder.resolve("a.pvtu")).replace("a_0", "step-000001"));
        Files.write(folder.resolve("voxels.vtu"), new byte[1]);
        Files.writeString(
                folder.resolve("image.mhd"),
                "DimSize = 1 1 1\nElementType = MET_UCHAR\nElementDataFile = voxels.vtu\n");
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                contents.put(path, Files.isRegularFile(path) ? Files.readString(path) : "");
            }
        }
        return contents;
    }

    private void assertRefusedUntouched(String line, String cause) throws IOException {
        Map<Path, String> before = contents();
        assertThat(run(new StringWriter(), line)).isEqualTo(2);
        assertThat(err.toString()).contains(cause);
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SOLVE + "@a.pvtu --output @a.pvtu",
                SOLVE + "@a.pvtu --surface-output @a_0.vtu",
                SOLVE + "@a.pvtu --output @here/export/../a_0.vtu",
                SOLVE + "@a.pvtu --output @soft.vtu",
                SOLVE + "@a.pvtu --output @hard.vtu",
                SOLVE + "@other.pvtu --output @a.pvtu",
                SOLVE + "@soft.vtu --output @a.pvtu",
                SOLVE + "@steps.pvtu --time 1:1 --output @step.pvd",
                SOLVE + "@a.pvtu --time 2:1 --output @linked.pvd",
                SOLVE + "@a.pvtu --export @export",
                SOLVE + "@solution.mtx --export @here",
                SOLVE + "@image.mhd --surface-output @voxels.vtu",
                "mesh @a.pvtu --output @a_0.vtu",
                "mesh @image.mhd --output @voxels.vtu"
            })
    void noFileOfAnInputIsReplaced(String line) throws IOException {
        assertRefusedUntouched(line, "which the mesh is read from");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--output @new.vtu --surface-output @here/new.vtu",
                "--output @a_0.vtu --surface-output @soft.vtu",
                "--output @new.pvtu --surface-output @new_0.vtu",
                "--output @new.pvtu --surface-output @new_1.vtu --ranks 2",
                "--output @new.pvd --time 2:1 --surface-output @here/new-000002.vtu",
                "--output @new.vtu --export @new.vtu/system",
                "--output @a_0.vtu --export @export",
                "--output @loop.pvtu"
            })
    void noTwoOutputsShareAFile(String flags) throws IOException {
        assertRefusedUntouched(SOLVE + "cube:2 " + flags, "the same file");
    }

    @Test
    void earlierOutputsBesideAnInputAreReplaced() {
        for (int round = 0; round < 2; round++) {
            assertThat(run(
                            new StringWriter(),
                            SOLVE + "@a.pvtu --output @b.pvtu --surface-output @b_1.vtu --export @here"))
                    .as(err::toString)
                    .isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SOLVE + "cube:2",
                SOLVE + "cube:2 --json",
                "mesh cube:1",
                "mesh cube:1 --json",
                "--version",
                "experiment --help"
            })
    void aReportThatCannotBeWrittenIsAnError(String line) throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        assertThat(run(closed, line)).isEqualTo(2);
        assertThat(err.toString()).containsOnlyOnce("cannot write to standard output");
    }
}
