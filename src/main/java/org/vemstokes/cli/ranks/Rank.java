package org.vemstokes.cli.ranks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.distributed.Transport;

/**
 * This JVM as one rank. The work runs in a thread of its own, so that the {@link Coordinator}'s verdict ends the JVM
 * wherever the work is stuck.
 */
public final class Rank {
    /** Set by the {@link Launcher}, which is then the coordinator and prints the verdict. */
    static final String LAUNCHED = "vemstokes.launched";

    private static final long RETRY_MILLIS = 100;
    private static final long CONNECTING_SECONDS = 5;

    private final int rank;
    private final RankOptions options;
    private final PrintWriter err;
    private final boolean launched = Boolean.getBoolean(LAUNCHED);
    private final CompletableFuture<List<String>> peers = new CompletableFuture<>();
    private final CompletableFuture<Team> team = new CompletableFuture<>();

    public Rank(int rank, RankOptions options, PrintWriter err) {
        this.rank = rank;
        this.options = options;
        this.err = err;
    }

    /** Returns the status with which the JVM must now exit. */
    public int run(Consumer<Team> work) throws InterruptedException {
        Transport<StokesSolver> transport = MpjAdapter.load();
        InetSocketAddress address = options.coordinator();
        Coordinator hosted =
                rank == 0 && !launched ? Coordinator.listen(address, options.size, options.timeoutSeconds) : null;
        Verdict verdict;
        try (Link link = connect(address)) {
            link.send(Link.Kind.JOIN, rank, Integer.toString(options.size));
            start(transport, link, work);
            verdict = awaitVerdict(link);
        } catch (IOException e) {
            verdict = Verdict.failure("rank " + rank + " cannot reach " + coordinator() + " at "
                    + address.getHostString() + ":" + address.getPort() + " (" + e.getMessage()
                    + "); it did not start, or has ended");
        }
        if (!launched) {
            verdict.print(err);
        }
        if (hosted != null) {
            hosted.await();
        }
        if (team.isDone()) {
            team.join().stopWriting();
        }
        return verdict.status();
    }

    private Link connect(InetSocketAddress address) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(options.timeoutSeconds);
        while (true) {
            Socket socket = new Socket();
            try {
                socket.connect(address, (int) Math.max(RETRY_MILLIS, (deadline - System.nanoTime()) / 1_000_000));
                return Link.over(socket, options.timeoutSeconds);
            } catch (IOException e) {
                socket.close();
                if (launched || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    private void start(Transport<StokesSolver> transport, Link link, Consumer<Team> work) {
        // MPJ's own threads count too: when one of them dies, messages stop for good.
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> report(link, Verdict.of(rank, thrown)));
        Link.daemon("rank", () -> {
            silenceMpj();
            Team joined = Team.of(transport, transport.connect(rank, options.size, ports -> meet(link, ports)));
            team.complete(joined);
            work.accept(joined);
            report(link, Verdict.SUCCESS);
        });
    }

    private List<String> meet(Link link, String ports) {
        link.send(Link.Kind.ADDRESSES, rank, ports);
        List<String> all = peers.join();
        // Behind a firewall, MPJ would go on trying for minutes.
        long seconds = Math.max(CONNECTING_SECONDS, options.timeoutSeconds);
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> {
                    if (!team.isDone()) {
                        report(
                                link,
                                Verdict.failure("rank " + rank + " could not connect to the other ranks within "
                                        + seconds + " s; MPJ needs all TCP ports open between the hosts"));
                    }
                });
        return all;
    }

    /** MPJ prints a stack trace for each peer that goes away. The command's own streams stay as they are. */
    private void silenceMpj() {
        if (rank == 0) {
            // Choosing the kernels may log a warning, which should be seen once.
            Kernels.ACTIVE.name();
        }
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        System.setOut(nowhere);
        System.setErr(nowhere);
    }

    private Verdict awaitVerdict(Link link) {
        try {
            while (true) {
                Link.Note note = link.receive();
                if (note.kind() == Link.Kind.VERDICT) {
                    return new Verdict(note.number(), note.text());
                }
                peers.complete(List.of(note.text().split(" ", -1)));
            }
        } catch (IOException e) {
            Verdict verdict = Verdict.failure(coordinator()
                    + (e instanceof SocketTimeoutException
                            ? " has been silent for " + options.timeoutSeconds + " s"
                            : " died"));
            if (launched && rank == 0) {
                verdict.print(err);
            }
            return verdict;
        } catch (OutOfMemoryError e) {
            // The heap that the work has filled is this thread's too.
            Verdict verdict = Verdict.of(rank, e);
            report(link, verdict);
            return awaitVerdict(link);
        }
    }

    private String coordinator() {
        return launched ? "the launcher" : "rank 0";
    }

    private static void report(Link link, Verdict own) {
        link.send(Link.Kind.VERDICT, own.status(), own.message());
    }
}
