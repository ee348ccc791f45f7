package org.vemstokes.cli.ranks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts the ranks on this machine, coordinates them, and leaves none behind. If it dies, they end by themselves. */
public final class Launcher {
    private static final long EXIT_SECONDS = 6;

    private Launcher() {}

    /** Returns the exit status. The arguments are the main class and the command's own, without {@code --threads}. */
    public static int run(RankOptions options, int threads, List<String> arguments, PrintWriter err)
            throws InterruptedException {
        MpjAdapter.load();
        InetAddress loopback = InetAddress.getLoopbackAddress();
        Coordinator coordinator =
                Coordinator.listen(new InetSocketAddress(loopback, 0), options.size, options.timeoutSeconds);
        List<Process> ranks = new ArrayList<>();
        try {
            for (int rank = 0; rank < options.size; rank++) {
                int share = Math.max(1, (threads + options.size - 1 - rank) / options.size);
                List<String> command = new ArrayList<>(RankJvm.command(options.size, share));
                command.addAll(arguments);
                command.add("--threads=" + share);
                command.add("--rank=" + rank);
                command.add("--coordinator=" + loopback.getHostAddress() + ":" + coordinator.port());
                try {
                    ranks.add(start(rank, command, coordinator, err));
                } catch (IOException e) {
                    coordinator.lost(rank, "could not be started: " + e.getMessage());
                    break;
                }
            }
            Verdict verdict = coordinator.await();
            if (!ranks.isEmpty()) {
                // Only rank 0 may have files to finish that are of any use after a failure.
                ranks.get(0).waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            }
            verdict.print(err);
            return verdict.status();
        } finally {
            ranks.forEach(Process::destroyForcibly);
            for (Process rank : ranks) {
                rank.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            }
        }
    }

    private static Process start(int rank, List<String> command, Coordinator coordinator, PrintWriter err)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        // The flags in these variables are in the command already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = rank == 0
                ? builder.redirectOutput(Redirect.INHERIT)
                        .redirectError(Redirect.INHERIT)
                        .start()
                : builder.redirectErrorStream(true).start();
        Link.daemon("output", () -> {
            relay(rank, process, err);
            int status = process.onExit().join().exitValue();
            coordinator.lost(rank, "died with exit status " + status);
        });
        return process;
    }

    /** The ranks after the first print nothing themselves, but their JVMs may. */
    private static void relay(int rank, Process process, PrintWriter err) {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!line.startsWith("WARNING: Using incubator modules")) {
                    err.println("rank " + rank + ": " + line);
                }
            }
        } catch (IOException ended) {
            // Ending a process closes its streams.
        }
    }
}
