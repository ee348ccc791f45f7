package org.vemstokes.internal.mpj;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import mpi.MPI;
import org.vemstokes.internal.distributed.Transport.Directory;

/** Starts MPJ's TCP device, which asks a server for its peers. Each rank is its own server, on loopback. */
public final class Rendezvous {
    private Rendezvous() {}

    public static void initialise(int rank, int size, Directory directory) {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread answering = new Thread(() -> answer(server, directory), "vemstokes-rendezvous");
            answering.setDaemon(true);
            answering.start();
            String settings = "#Number of Processes;" + size + ";#Protocol Switch Limit;131072;#Server Name;"
                    + server.getInetAddress().getHostAddress() + ";#Server Port;" + server.getLocalPort();
            MPI.Init(new String[] {Integer.toString(rank), settings, "niodev"});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void answer(ServerSocket server, Directory directory) {
        try (Socket device = server.accept()) {
            DataInputStream in = new DataInputStream(device.getInputStream());
            in.readUTF();
            int writePort = in.readInt();
            int readPort = in.readInt();
            in.readInt();
            List<String> peers = directory.peers(readPort + "@" + writePort);
            StringBuilder table = new StringBuilder("#Peer Information");
            for (int rank = 0; rank < peers.size(); rank++) {
                table.append(';')
                        .append(peers.get(rank))
                        .append('@')
                        .append(rank)
                        .append("@0");
            }
            new DataOutputStream(device.getOutputStream()).writeUTF(table.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
