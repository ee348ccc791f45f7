package org.vemstokes.mpj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.vemstokes.mpj.MpjLauncherTest.ENDLESS;
import static org.vemstokes.mpj.MpjLauncherTest.HEAP;
import static org.vemstokes.mpj.MpjLauncherTest.PROGRESS;
import static org.vemstokes.mpj.MpjLauncherTest.SMALL;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranks that are started one by one, as from ssh or a batch system. */
@Tag("slow")
class MpjHostsTest {
    private static final String LOCAL = " --coordinator 127.0.0.1:7000 --ranks ";

    @TempDir
    Path folder;

    @Test
    void solvesAcrossTwoHosts() throws Exception {
        String flags = SMALL + " --json --output flow.vtu --coordinator 192.0.2.1:7000 --ranks 3 --rank ";
        try (Host first = Host.create(folder);
                Host second = first.connectTo("192.0.2.1", "192.0.2.2")) {
            List<Job> others = List.of(second.solve(HEAP, flags + 1), first.solve(HEAP, flags + 2));
            Job leader = first.solve(HEAP, flags + 0);

            assertThat(leader.status()).as(leader.err()).isZero();
            MpjLauncherTest.assertSolvesSmall(leader.json());
            assertThat(folder.resolve("flow.vtu")).isNotEmptyFile();
            for (Job other : others) {
                assertThat(other.status()).isZero();
                assertThat(other.out()).isEmpty();
            }
        }
    }

    @Test
    void theOthersEndWhenRankZeroIsKilled() throws Exception {
        try (Host host = Host.create(folder)) {
            Job leader = host.solve(PROGRESS, ENDLESS + LOCAL + "2 --rank 0");
            Job other = host.solve(HEAP, ENDLESS + LOCAL + "2 --rank 1");
            leader.awaitIterations();

            leader.process.destroyForcibly();

            assertFails(other, 1, "rank 0 died");
        }
    }

    /** A stopped process closes no connection, like a host that has lost its power. */
    @Test
    void aSilentRankIsNamed() throws Exception {
        try (Host host = Host.create(folder)) {
            Job leader = host.solve(PROGRESS, ENDLESS + LOCAL + "2 --rank 0 --rank-timeout 8");
            Job other = host.solve(HEAP, ENDLESS + LOCAL + "2 --rank 1");
            leader.awaitIterations();

            host.shell("kill -STOP " + other.process.pid());

            assertFails(leader, 1, "rank 1 on 127.0.0.1 has been silent");
        }
    }

    @Test
    void aRankThatNeverStartsIsNamed() throws Exception {
        try (Host host = Host.create(folder)) {
            Job other = host.solve(HEAP, SMALL + LOCAL + "3 --rank 1");
            Job leader = host.solve(HEAP, SMALL + LOCAL + "3 --rank 0 --rank-timeout 5");
            Job orphan = host.solve(HEAP, SMALL + " --coordinator 127.0.0.1:7001 --ranks 2 --rank 1 --rank-timeout 1");

            assertFails(leader, 1, "rank 2 did not start");
            assertFails(other, 1, "rank 2 did not start");
            assertFails(orphan, 1, "cannot reach rank 0");
        }
    }

    @Test
    void ranksWithDifferentProblemsAreRefused() throws Exception {
        try (Host host = Host.create(folder)) {
            Job leader = host.solve(HEAP, SMALL + LOCAL + "2 --rank 0");
            Job other = host.solve(HEAP, SMALL + LOCAL + "2 --rank 1 --viscosity 2");

            assertFails(leader, 2, "rank 1 was given other flags");
            assertFails(other, 2, "rank 1 was given other flags");
        }
    }

    private static void assertFails(Job job, int status, String message) throws Exception {
        assertThat(job.statusWithin(Job.FAILURE_SECONDS)).as(job.err()).isEqualTo(status);
        assertThat(job.messages()).singleElement(STRING).contains(message);
        assertThat(job.out()).isEmpty();
    }
}
