package org.vemstokes.cli.ranks;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command, up to the main class, that starts a JVM like this one with a share of its heap. Of two flags, Java takes the later. */
final class RankJvm {
    private RankJvm() {}

    static List<String> command(int ranks, int threads) {
        List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:ParallelGCThreads=" + threads);
        command.addAll(flags);
        long heap = bytes("MaxHeapSize") / ranks;
        command.add("-Xmx" + (heap >> 10) + "k");
        command.add("-Xms" + (Math.min(heap, Math.max(bytes("InitialHeapSize") / ranks, 8 << 20)) >> 10) + "k");
        if (flags.stream().anyMatch(flag -> flag.startsWith("-Xmn"))) {
            long young = Math.max(bytes("MaxNewSize") / ranks, 32 << 20);
            command.add("-Xmn" + (Math.min(young, heap / 4) >> 10) + "k");
        }
        command.add("-D" + Rank.LAUNCHED + "=true");
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        return command;
    }

    private static long bytes(String option) {
        return Long.parseLong(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption(option)
                .getValue());
    }
}
