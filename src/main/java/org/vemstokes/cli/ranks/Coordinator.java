package org.vemstokes.cli.ranks;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.cli.conventions.ExitStatus;

/**
 * Introduces the ranks to each other, watches them, and gives all of them one verdict: the first failure, or success
 * once all have finished. MPJ itself would leave the others waiting for a dead rank. It runs in the {@link Launcher},
 * or else in rank 0.
 */
final class Coordinator {
    private static final long GRACE_MILLIS = 1000;

    private final ServerSocket server;
    private final int size;
    private final int timeoutSeconds;
    private final CompletableFuture<Verdict> verdict = new CompletableFuture<>();
    private final List<Link> open = new ArrayList<>();
    private final Map<Integer, String> hosts = new HashMap<>();
    private final Map<Integer, String> addresses = new TreeMap<>();
    private final BitSet finished = new BitSet();

    private Coordinator(ServerSocket server, int size, int timeoutSeconds) {
        this.server = server;
        this.size = size;
        this.timeoutSeconds = timeoutSeconds;
    }

    static Coordinator listen(InetSocketAddress address, int size, int timeoutSeconds) {
        try {
            Coordinator coordinator = new Coordinator(
                    new ServerSocket(address.getPort(), size, address.getAddress()), size, timeoutSeconds);
            Link.daemon("coordinator", coordinator::accept);
            CompletableFuture.delayedExecutor(timeoutSeconds, TimeUnit.SECONDS, Runnable::run)
                    .execute(coordinator::callRoll);
            return coordinator;
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot listen for the ranks on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage(),
                    e);
        }
    }

    int port() {
        return server.getLocalPort();
    }

    /** Waits for the verdict, and then briefly for the ranks to hang up, which shows that they have it. */
    Verdict await() throws InterruptedException {
        Verdict result = verdict.join();
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2 * GRACE_MILLIS);
        synchronized (this) {
            while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        }
        return result;
    }

    /** Fails the run, unless the rank had done its part. */
    synchronized void lost(int rank, String how) {
        if (!finished.get(rank)) {
            decide(Verdict.failure("rank " + rank + " " + how));
        }
    }

    private void accept() {
        try (server) {
            while (true) {
                Socket socket = server.accept();
                Link.daemon("watch", () -> watch(socket));
            }
        } catch (IOException e) {
            decide(Verdict.failure("cannot listen for the ranks: " + e.getMessage()));
        }
    }

    private void watch(Socket socket) {
        try (Link link = Link.over(socket, timeoutSeconds)) {
            Link.Note first = link.receive();
            if (first.kind() == Link.Kind.JOIN) {
                join(link, first.number(), first.text());
                follow(link, first.number());
            }
        } catch (IOException notARank) {
            // A rank that breaks off before it has said its number is missed at the roll call.
        }
    }

    private void follow(Link link, int rank) {
        try {
            while (true) {
                hear(rank, link.receive());
            }
        } catch (SocketTimeoutException e) {
            lost(rank, "on " + link.remoteHost() + " has been silent for " + timeoutSeconds + " s");
        } catch (IOException e) {
            lost(rank, "on " + link.remoteHost() + " died");
        } finally {
            synchronized (this) {
                open.remove(link);
                notifyAll();
            }
        }
    }

    private synchronized void join(Link link, int rank, String itsSize) {
        open.add(link);
        if (verdict.isDone()) {
            tell(link, verdict.join());
        } else if (!itsSize.equals(Integer.toString(size))) {
            decide(new Verdict(
                    ExitStatus.BAD_INPUT, "rank " + rank + " has --ranks " + itsSize + ", and rank 0 " + size));
        } else if (hosts.putIfAbsent(rank, link.remoteHost()) != null) {
            decide(new Verdict(ExitStatus.BAD_INPUT, "rank " + rank + " was started twice"));
        }
    }

    private synchronized void hear(int rank, Link.Note note) {
        if (note.kind() == Link.Kind.ADDRESSES) {
            addresses.put(rank, hosts.get(rank) + "@" + note.text());
            if (addresses.size() == size) {
                open.forEach(link -> link.send(Link.Kind.ADDRESSES, size, String.join(" ", addresses.values())));
            }
        } else if (note.number() == 0) {
            finished.set(rank);
            if (finished.cardinality() == size) {
                decide(Verdict.SUCCESS);
            }
        } else {
            // An unexpected exception may be the echo of another rank's death, which is the news to tell.
            long delay = note.number() == Verdict.FAILED ? GRACE_MILLIS : 0;
            CompletableFuture.delayedExecutor(delay, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> decide(new Verdict(note.number(), note.text())));
        }
    }

    private synchronized void callRoll() {
        List<String> missing = IntStream.range(0, size)
                .filter(rank -> !addresses.containsKey(rank))
                .mapToObj(rank -> "rank " + rank)
                .toList();
        if (!missing.isEmpty()) {
            decide(Verdict.failure(String.join(", ", missing) + " did not start within " + timeoutSeconds + " s"));
        }
    }

    private synchronized void decide(Verdict result) {
        if (verdict.complete(result)) {
            open.forEach(link -> tell(link, result));
        }
    }

    private static void tell(Link link, Verdict result) {
        link.send(Link.Kind.VERDICT, result.status(), result.message());
    }
}
