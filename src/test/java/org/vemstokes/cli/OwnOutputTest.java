package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.ChildJvm;

/** Commands print their own messages, and no records of a logger. */
class OwnOutputTest {
    @Test
    void whatTheLibraryLogsIsOnePlainLine() throws Exception {
        // Without the vector module, the library logs its choice of kernels.
        ChildJvm run = ChildJvm.run("-Xmx256m", Main.class, "solve --mesh cube:2 --problem polynomial --json");
        assertThat(run.status()).isZero();
        assertThat(run.output().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("Note: Using the portable kernels"),
                        line -> assertThat(line).startsWith("{"));
    }

    @Test
    @Tag("slow")
    void anExperimentTellsOfWarningsInItsNotesAlone(@TempDir Path folder) throws Exception {
        ChildJvm run = ChildJvm.run("-Xmx1g", Main.class, "experiment stretched --output " + folder);
        assertThat(run.status()).isZero();
        assertThat(run.output())
                .contains("warns that the mesh may be too coarse")
                .doesNotContain("The mesh may be too coarse", "org.vemstokes", "INFO", "WARNING");
    }
}
