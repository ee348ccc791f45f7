package org.vemstokes.mpj;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code UserProgram}, from src/mpj/test, in four JVMs. Each prints the checks that it has passed. */
@Tag("slow")
class MpjLibraryTest {
    @Test
    void aUsersOwnMpjProgramSolvesAndSurvivesFailures(@TempDir Path folder) throws Exception {
        List<String> expected = new ArrayList<>();
        for (int rank = 0; rank < 4; rank++) {
            expected.add("rank " + rank + ": own messages");
            for (int size = Math.max(2, rank + 1); size <= 4; size++) {
                for (RankCases.Case given : RankCases.all()) {
                    expected.add("rank " + rank + " of " + size + ": " + given);
                }
            }
            expected.add("rank " + rank + ": failures");
            expected.add("rank " + rank + ": long messages");
        }
        try (Host host = Host.create(folder)) {
            Job job = host.run("org.vemstokes.mpj.Starter", "4 org.vemstokes.mpj.UserProgram");

            assertThat(job.status()).as(job.err()).isZero();
            assertThat(job.out().lines()).containsExactlyElementsOf(expected);
        }
    }
}
