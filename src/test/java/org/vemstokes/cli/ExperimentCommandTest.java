package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.cli.conventions.ExitStatus;

class ExperimentCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String arguments, Path output) {
        String[] words = Stream.concat(
                        Arrays.stream(("experiment " + arguments).split(" ", -1)),
                        Stream.of("--output", output.toString()))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weak-scaling | one of strong-scaling, mesh-size, degree, solvers, sinkers",
                "degree --family tetra | --family is one of cube, octa, cvt",
                "degree --threads 0 | --threads must be from 1"
            })
    void badArgumentsAreNamedAndLeaveNothingBehind(String arguments, String message) {
        assertThat(run(arguments, folder.resolve("results"))).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileIsNoOutputFolder() throws IOException {
        assertThat(run("degree", Files.createFile(folder.resolve("file")))).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains("a file has that name");
    }

    @Test
    void resumingSolvesTheMissingRowWithProgressApartFromTheTable() throws IOException {
        Files.writeString(folder.resolve("degree.csv"), """
                mesh,degree,solver,subdomains,threads,sinkers,contrast,status,iterations
                cube:8,2,adaptive-2,32,2,0,1,converged,901
                cube:8,3,adaptive-2,32,2,0,1,converged,902
                cube:8,4,adaptive-2,32,2,0,1,converged,903
                cube:8,3,vertices,32,2,0,1,converged,904
                cube:8,4,vertices,32,2,0,1,converged,905
                """);

        assertThat(run("degree --family cube --threads 2 --resume", folder)).isZero();

        assertThat(err.toString()).contains("[1/1] cube:8, degree 2, vertices, 32 subdomains, 2 threads");
        assertThat(out.toString()).contains("905", "16,787 | 16,787").doesNotContain("[1/1]");
        assertThat(folder.resolve("degree.md")).hasContent(out.toString());
    }
}
