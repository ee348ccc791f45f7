package org.vemstokes.cli.ranks;

import java.lang.reflect.Constructor;
import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.distributed.Transport;

/** Finds the adapter to MPJ Express, which is built only where that is installed. */
final class MpjAdapter {
    private MpjAdapter() {}

    /** Returns the adapter, or says what to install. */
    @SuppressWarnings("unchecked")
    static Transport<StokesSolver> load() {
        Transport<StokesSolver> transport;
        try {
            for (String needed : List.of("mpi.MPI", "org.apache.log4j.Logger")) {
                Class.forName(needed, false, Transport.class.getClassLoader());
            }
            Constructor<?> constructor =
                    Class.forName("org.vemstokes.MpjTransport").getDeclaredConstructor();

            constructor.setAccessible(true);
            transport = (Transport<StokesSolver>) constructor.newInstance();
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
