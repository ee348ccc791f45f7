package org.vemstokes.internal.distributed;

import java.util.List;

/**
 * What the command line needs of MPJ Express, in terms that compile without it.
 *
 * @param <S> the solver, which this package does not know
 */
public interface Transport<S> {
    /** Where the ranks learn of each other. */
    @FunctionalInterface
    interface Directory {
        /** Publishes this rank's ports, and returns {@code HOST@PORTS} for every rank. */
        List<String> peers(String ports);
    }

    /** Connects this JVM to the other ranks. It can be called once in a JVM. */
    Communicator connect(int rank, int size, Directory directory);

    S distribute(S solver, Communicator communicator);
}
