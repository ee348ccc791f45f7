package org.vemstokes.cli.ranks;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The connection between a rank and the {@link Coordinator}. It carries none of the solver's data. Both ends send a
 * pulse, since a host that loses its power or its network closes nothing.
 */
final class Link implements AutoCloseable {
    enum Kind {
        /** From a rank: its number, and the number of ranks. */
        JOIN,
        /** From a rank: its ports. To a rank: every rank's host and ports. */
        ADDRESSES,
        /** From a rank: how its work ended. To a rank: how the run ends. */
        VERDICT,
        PULSE
    }

    record Note(Kind kind, int number, String text) {}

    private static final int LONGEST_TEXT = 20_000;
    private static final long PULSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;

    private Link(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        this.out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    static Link over(Socket socket, int timeoutSeconds) throws IOException {
        socket.setSoTimeout(1000 * timeoutSeconds);
        socket.setTcpNoDelay(true);
        Link link = new Link(socket);
        daemon("pulse", () -> {
            while (!socket.isClosed()) {
                link.send(Kind.PULSE, 0, "");
                LockSupport.parkNanos(PULSE_NANOS);
            }
        });
        return link;
    }

    static Thread daemon(String name, Runnable body) {
        Thread thread = new Thread(body, "vemstokes-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    String remoteHost() {
        return socket.getInetAddress().getHostAddress();
    }

    synchronized void send(Kind kind, int number, String text) {
        try {
            out.writeUTF(kind.name());
            out.writeInt(number);
            out.writeUTF(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
            out.flush();
        } catch (IOException broken) {
            // The thread that reads finds it broken too, and acts.
        }
    }

    /** Returns the next note that is not a pulse. Silence ends in a {@link java.net.SocketTimeoutException}. */
    Note receive() throws IOException {
        while (true) {
            Note note;
            try {
                note = new Note(Kind.valueOf(in.readUTF()), in.readInt(), in.readUTF());
            } catch (IllegalArgumentException e) {
                throw new IOException("the other end is not vemstokes", e);
            }
            if (note.kind != Kind.PULSE) {
                return note;
            }
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // It is as closed as it can be.
        }
    }
}
