package org.vemstokes.internal.mpj;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import mpi.Intracomm;
import mpi.MPI;
import mpi.Request;
import org.vemstokes.internal.distributed.Communicator;

/**
 * The solver's messages as MPJ messages. MPJ copies what it sends into direct memory, so a message goes in frames, one
 * at a time to each target. A frame starts with the message's length, or with a negative number if it is the {@link
 * Ending} of its sender's job.
 */
public final class MpjCommunicator implements Communicator {
    /** Small enough for MPJ to send without asking the receiver first. */
    private static final int FIRST_FRAME = 16_000;

    /** With the headers, just under the power of two to which MPJ rounds its buffers. */
    private static final int LATER_FRAME = 131_000;

    private final Intracomm ranks;
    private final int rank;
    private final int size;
    private final double[] frame = new double[1 + LATER_FRAME];
    private final List<Request> sends = new ArrayList<>();
    private final List<Ending> endings = new ArrayList<>();
    private final AtomicBoolean busy = new AtomicBoolean();
    // It alternates between jobs, since a rank may start the next while another still collects endings.
    private int tag;

    public MpjCommunicator(Intracomm ranks) {
        this.ranks = ranks;
        this.rank = ranks.Rank();
        this.size = ranks.Size();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[][] exchange(int[] targets, double[][] messages, int[] sources) {
        double[][] received = new double[sources.length][];
        int longest = 0;
        int from = 0;
        do {
            int room = from == 0 ? FIRST_FRAME : LATER_FRAME;
            for (int i = 0; i < targets.length; i++) {
                if (from == 0 || from < messages[i].length) {
                    int count = Math.min(room, messages[i].length - from);
                    frame[0] = messages[i].length;
                    System.arraycopy(messages[i], from, frame, 1, count);
                    send(frame, 1 + count, targets[i]);
                    longest = Math.max(longest, messages[i].length);
                }
            }
            for (int i = 0; i < sources.length; i++) {
                if (from == 0 || from < received[i].length) {
                    int length = receive(sources[i], room);
                    received[i] = from == 0 ? new double[length] : received[i];
                    System.arraycopy(frame, 1, received[i], from, Math.min(room, length - from));
                    longest = Math.max(longest, length);
                }
            }
            awaitSends();
            from += Math.min(room, longest - from);
        } while (from < longest);
        return received;
    }

    /** Every rank tells every other how its job ended, and discards what they sent before they heard of it. */
    @Override
    public <T> T together(Supplier<T> job) {
        if (busy.getAndSet(true)) {
            throw new IllegalStateException("a distributed solver runs one call at a time");
        }
        try {
            T result;
            try {
                result = job.get();
            } catch (Abandoned e) {
                throw Ending.blame(end(Ending.blameless(rank))).orElse(e);
            } catch (RuntimeException | Error e) {
                end(Ending.failed(rank, e));
                throw e;
            }
            Ending.blame(end(Ending.blameless(rank))).ifPresent(failure -> {
                throw failure;
            });
            return result;
        } finally {
            busy.set(false);
        }
    }

    @Override
    public <T> T within(Supplier<T> job) {
        return busy.get() ? job.get() : together(job);
    }

    private List<Ending> end(Ending own) {
        // An interrupted thread would close MPJ's channels.
        boolean interrupted = Thread.interrupted();
        double[] message = own.encode();
        for (int other = 0; other < size; other++) {
            if (other != rank) {
                send(message, message.length, other);
            }
        }
        while (endings.size() < size - 1) {
            ranks.Recv(frame, 0, frame.length, MPI.DOUBLE, MPI.ANY_SOURCE, tag);
            if (frame[0] < 0) {
                endings.add(Ending.decode(frame));
            }
        }
        awaitSends();
        List<Ending> others = List.copyOf(endings);
        endings.clear();
        tag = 1 - tag;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return others;
    }

    private void send(double[] values, int count, int target) {
        // Isend packs the values before it returns, so the array is free again.
        sends.add(ranks.Isend(values, 0, count, MPI.DOUBLE, target, tag));
    }

    /** Fills the frame, and returns the length of the message that it is part of. */
    private int receive(int source, int room) {
        ranks.Recv(frame, 0, 1 + room, MPI.DOUBLE, source, tag);
        if (frame[0] < 0) {
            endings.add(Ending.decode(frame));
            throw new Abandoned(source);
        }
        return (int) frame[0];
    }

    private void awaitSends() {
        sends.forEach(Request::Wait);
        sends.clear();
    }

    /** Another rank's job ended while this one still waited for it. */
    private static final class Abandoned extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Abandoned(int source) {
            super("rank " + source + " has left the solve; every rank must make the same calls");
        }
    }
}
