package org.vemstokes.internal.ranks;

import java.lang.reflect.Constructor;
import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.distributed.Communicator;

/** What the command line needs of MPJ Express, in terms that compile without it. */
public interface Transport {
    /** Where the ranks learn of each other. */
    @FunctionalInterface
    interface Directory {
        /** Publishes this rank's ports, and returns {@code HOST@PORTS} for every rank. */
        List<String> peers(String ports);
    }

    /** Connects this JVM to the other ranks. It can be called once in a JVM. */
    Communicator connect(int rank, int size, Directory directory);

    StokesSolver distribute(StokesSolver solver, Communicator communicator);

    /** Returns the adapter, or says what to install. */
    static Transport load() {
        Transport transport;
        try {
            for (String needed : List.of("mpi.MPI", "org.apache.log4j.Logger")) {
                Class.forName(needed, false, Transport.class.getClassLoader());
            }
            Constructor<? extends Transport> constructor = Class.forName("org.vemstokes.MpjTransport")
                    .asSubclass(Transport.class)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            transport = constructor.newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new InvalidInputException(
                    "--ranks needs MPJ Express 0.44 and log4j 1.2. On Debian or Ubuntu, run"
                            + " 'apt-get install libmpj-java liblog4j1.2-java'; elsewhere, unpack MPJ Express and set"
                            + " MPJ_HOME. The vemstokes script then builds the adapter",
                    e);
        }
        if (System.getenv("MPJ_HOME") == null) {
            throw new InvalidInputException("--ranks needs MPJ_HOME to name the folder of MPJ Express");
        }
        return transport;
    }
}
