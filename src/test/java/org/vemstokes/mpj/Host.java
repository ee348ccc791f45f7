package org.vemstokes.mpj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;
import org.vemstokes.cli.Main;

/** A network namespace with loopback alone, since MPJ listens on every interface. Closing it ends its processes. */
final class Host implements AutoCloseable {
    private static final String UP = "ip link set lo up && echo && exec cat";

    private final Process holder;
    private final Path logs;
    private final List<Job> jobs = new ArrayList<>();

    private Host(List<String> prefix, Path logs) throws IOException {
        this.logs = logs;
        try {
            this.holder = new ProcessBuilder(join(prefix, "sh", "-c", UP)).start();
        } catch (IOException e) {
            throw new TestAbortedException("network namespaces need unshare and nsenter", e);
        }
        assumeTrue(holder.getInputStream().read() == '\n', "network namespaces are not available");
    }

    /** Skips the test where there is no MPJ or no namespace. */
    static Host create(Path logs) throws IOException {
        assumeTrue(
                Host.class.getResource("/org/vemstokes/Mpj.class") != null && System.getenv("MPJ_HOME") != null,
                "MPJ Express is not installed");
        return new Host(List.of("unshare", "--map-root-user", "--net"), logs);
    }

    /** Makes a second host, joined to this one by a cable and to nothing else. */
    Host connectTo(String ownAddress, String itsAddress) throws IOException, InterruptedException {
        Host other = new Host(join(enter(), "unshare", "--net"), logs);
        String cable = "ip link add name here type veth peer name there netns " + other.holder.pid();
        if (start(List.of("sh", "-c", cable)).status() != 0) {
            other.close();
            assumeTrue(false, "virtual Ethernet devices are not available");
        }
        shell("ip address add " + ownAddress + "/24 dev here && ip link set dev here up");
        other.shell("ip address add " + itsAddress + "/24 dev there && ip link set dev there up");
        return other;
    }

    void shell(String script) throws IOException, InterruptedException {
        Job job = start(List.of("sh", "-c", script));
        assertThat(job.status()).as(job.err()).isZero();
    }

    /** Runs {@code vemstokes solve}. Flags are separated by spaces. */
    Job solve(String javaFlags, String flags) throws IOException {
        return start(java(classPath(), javaFlags, Main.class.getName(), "solve " + flags));
    }

    Job solveOntoAFullDisk(String javaFlags, String flags) throws IOException {
        List<String> solve = java(classPath(), javaFlags, Main.class.getName(), "solve " + flags);
        return start(join(List.of("sh", "-c", "exec \"$@\" >/dev/full", "sh"), solve.toArray(String[]::new)));
    }

    Job run(String mainClass, String arguments) throws IOException {
        return start(java(classPath(), "-Xmx512m", mainClass, arguments));
    }

    /** The quick compiler and the portable kernels, since these JVMs live for a second or two. */
    static List<String> java(String classPath, String javaFlags, String mainClass, String arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + javaFlags).split(" ", -1)));
        command.addAll(List.of("-cp", classPath, mainClass));
        command.addAll(List.of(arguments.split(" ", -1)));
        return command;
    }

    private Job start(List<String> command) throws IOException {
        Job job = Job.start(join(enter(), command.toArray(String[]::new)), logs);
        jobs.add(job);
        return job;
    }

    private List<String> enter() {
        return List.of("nsenter", "--target", Long.toString(holder.pid()), "--user", "--net", "--preserve-credentials");
    }

    private static String classPath() throws IOException {
        List<String> parts =
                new ArrayList<>(List.of(System.getProperty("java.class.path"), "/usr/share/java/log4j-1.2.jar"));
        try (Stream<Path> libraries = Files.list(Path.of(System.getenv("MPJ_HOME"), "lib"))) {
            libraries
                    .filter(jar -> jar.getFileName().toString().startsWith("log4j"))
                    .forEach(jar -> parts.add(jar.toString()));
        }
        return String.join(File.pathSeparator, parts);
    }

    private static List<String> join(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toList();
    }

    @Override
    public void close() {
        jobs.forEach(Job::destroy);
        holder.destroyForcibly();
    }
}
