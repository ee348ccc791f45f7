package org.vemstokes;

import mpi.MPI;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Transport;
import org.vemstokes.internal.mpj.MpjCommunicator;
import org.vemstokes.internal.mpj.Rendezvous;

/** MPJ Express for the command line, which loads this class by name. */
final class MpjTransport implements Transport<StokesSolver> {
    @Override
    public Communicator connect(int rank, int size, Directory directory) {
        Rendezvous.initialise(rank, size, directory);
        return new MpjCommunicator(MPI.COMM_WORLD);
    }

    @Override
    public StokesSolver distribute(StokesSolver solver, Communicator communicator) {
        return solver.withCommunicator(communicator).withoutGathering();
    }
}
