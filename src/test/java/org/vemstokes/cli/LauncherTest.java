package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.ChildJvm;

/** The launcher on a machine that claims 64 cores, with a Java that prints its settings and runs no class. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
    private static final long MIB = 1 << 20;

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        for (String path : List.of("bin", "target/lib", "src/main", "src/mpj/java")) {
            Files.createDirectories(folder.resolve(path));
        }
        Files.writeString(folder.resolve("pom.xml"), "");
        Files.writeString(folder.resolve("target/vemstokes.jar"), "");
        Files.writeString(folder.resolve("arguments"), "-Xmx512m -XX:+UseSerialGC");
        Files.copy(Path.of("vemstokes"), folder.resolve("vemstokes"));
        script("getconf", "echo 64");
        script("java", """
                flags=()
                while [[ $# -gt 0 && $1 != -cp && $1 != -version ]]; do flags+=("$1"); shift; done
                echo "${flags[*]} ${JAVA_TOOL_OPTIONS:-}" >>calls
                exec '%s' "${flags[@]}" -XX:+PrintFlagsFinal -version
                """.formatted(ChildJvm.JAVA));
    }

    @ParameterizedTest
    @CsvSource({
        "_JAVA_OPTIONS, -XX:+UseSerialGC, UseSerialGC",
        "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, UseG1GC",
        "JDK_JAVA_OPTIONS, \"-XX:+UseSerialGC\", UseSerialGC",
        "JDK_JAVA_OPTIONS, @arguments, UseSerialGC",
        "JAVA_OPTS, -XX:VMOptionsFile=arguments, UseSerialGC",
        "JAVA_OPTS, -XX:-UseGCOverheadLimit, UseParallelGC"
    })
    void aChosenCollectorIsRespected(String variable, String flags, String collector) throws Exception {
        assertThat(setting(launch(Map.of(variable, flags)), collector)).isEqualTo("true");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -XX:MaxRAM=1g, 870",
        "JAVA_TOOL_OPTIONS, -XX:MaxRAM=1g -XX:MaxRAMPercentage=50, 512",
        "_JAVA_OPTIONS, -Xmx1g, 1024",
        "JAVA_OPTS, -Xmx524288k, 512",
        "JAVA_OPTS, -Xmx536870912, 512",
        "JDK_JAVA_OPTIONS, -XX:MaxHeapSize=512M, 512"
    })
    void theYoungGenerationTakesAnEighthOfASmallHeap(String variable, String flags, long mebibytes) throws Exception {
        String settings = launch(Map.of(variable, flags));
        long heap = Long.parseLong(setting(settings, "MaxHeapSize"));
        // The JVM aligns sizes to a few MiB.
        assertThat(heap / MIB).isBetween(mebibytes, mebibytes + 4);
        assertThat(Long.parseLong(setting(settings, "MaxNewSize"))).isBetween(heap / 8 - 4 * MIB, heap / 8);
    }

    @Test
    void theVariableThatJavaReadsLastDecides() throws Exception {
        String settings = launch(Map.of("_JAVA_OPTIONS", "-Xmx256m", "JAVA_OPTS", "-Xmx8g"));
        assertThat(setting(settings, "MaxNewSize")).isEqualTo(String.valueOf(32 * MIB));
    }

    @Test
    void aChosenYoungGenerationIsRespected() throws Exception {
        String settings = launch(Map.of("JAVA_TOOL_OPTIONS", "-Xmx1g -Xmn400m"));
        assertThat(setting(settings, "MaxNewSize")).isEqualTo(String.valueOf(400 * MIB));
    }

    @Test
    void otherFlagsReachOnlyTheJvmThatDoesTheWork() throws Exception {
        launch(Map.of("JAVA_OPTS", "-Xmx1g -Dfirst", "JAVA_TOOL_OPTIONS", "-Dsecond"));
        assertThat(Files.readString(folder.resolve("calls")))
                .containsOnlyOnce("-Dfirst")
                .containsOnlyOnce("-Dsecond");
    }

    private String launch(Map<String, String> variables) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("bash", "vemstokes").directory(folder.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeAll(ChildJvm.OPTION_VARIABLES);
        environment.putAll(variables);
        environment.putAll(Map.of("JAVA_HOME", folder.toString(), "MPJ_HOME", folder.toString()));
        environment.put("PATH", folder.resolve("bin") + ":" + environment.get("PATH"));
        ChildJvm run = ChildJvm.of(builder);
        assertThat(run.status()).as(run.output()).isZero();
        return run.output();
    }

    private static String setting(String settings, String name) {
        Matcher matcher = Pattern.compile(" " + name + " += (\\S+)").matcher(settings);
        assertThat(matcher.find()).as(name).isTrue();
        return matcher.group(1);
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/usr/bin/env bash\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }
}
