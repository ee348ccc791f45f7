package org.vemstokes.cli.ranks;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import picocli.CommandLine.Option;

/** The flags that spread a solve over several JVMs. */
public final class RankOptions {
    private static final int MOST_RANKS = 256;
    private static final int LONGEST_TIMEOUT = 86_400;

    @Option(
            names = "--ranks",
            paramLabel = "N",
            description = "Solves in N JVMs over MPJ Express, which share the heap and the threads.")
    public int size = 1;

    @Option(
            names = "--rank",
            paramLabel = "R",
            description = "Starts no JVMs, but runs as rank R of --ranks, from 0. Needs --coordinator.")
    public @Nullable Integer rank;

    @Option(
            names = "--coordinator",
            paramLabel = "HOST:PORT",
            description = "Where rank 0 listens for the other ranks.")
    private @Nullable String coordinator;

    @Option(
            names = "--rank-timeout",
            paramLabel = "SECONDS",
            description = "How long a rank may take to start, or stay silent. Default: 20.")
    int timeoutSeconds = 20;

    @Option(
            names = "--measure-heap",
            description = "Reports each rank's peak live heap. It collects garbage often, so it is slow.")
    public boolean measureHeap;

    public void check() {
        require(size >= 1 && size <= MOST_RANKS, "--ranks must be from 1 to " + MOST_RANKS + ", not " + size);
        require(
                timeoutSeconds >= 1 && timeoutSeconds <= LONGEST_TIMEOUT,
                "--rank-timeout must be from 1 to " + LONGEST_TIMEOUT + ", not " + timeoutSeconds);
        require((rank == null) == (coordinator == null), "--rank and --coordinator go together");
        require(
                rank == null || (rank >= 0 && rank < size),
                "--rank must be from 0 to " + (size - 1) + " with --ranks " + size + ", not " + rank);
    }

    InetSocketAddress coordinator() {
        String text = String.valueOf(coordinator);
        int colon = text.lastIndexOf(':');
        int port = text.matches(".+:\\d{1,5}") ? Integer.parseInt(text.substring(colon + 1)) : 0;
        require(port >= 1 && port <= 0xFFFF, "--coordinator takes HOST:PORT, not \"" + text + "\"");
        InetSocketAddress address = new InetSocketAddress(text.substring(0, colon), port);
        require(!address.isUnresolved(), "the host of --coordinator " + text + " is unknown");
        return address;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidInputException(otherwise);
        }
    }
}
