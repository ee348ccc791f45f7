package org.vemstokes.internal.mpj;

import java.security.SecureRandom;
import mpi.Intracomm;
import mpi.MPI;

/**
 * A duplicate of a communicator whose messages can meet no other's. A plain one will not do. MPJ Express gives it the largest
 * of its members' counters as its context, but does not advance the other counters to that, so a later communicator of those ranks may get
 * the same context, or use it for its collectives.
 */
public final class OwnContext {
    /** MPJ's contexts stay below three times the number of communicators. Ours are drawn from as many above this one. */
    private static final int LOWEST = 1 << 30;

    private OwnContext() {}

    /** Every rank must call it. The result is for point-to-point messages only. */
    public static Intracomm duplicate(Intracomm ranks) {
        int[] context = {LOWEST + new SecureRandom().nextInt(LOWEST)};
        ranks.Bcast(context, 0, 1, MPI.INT, 0);
        Intracomm own = (Intracomm) ranks.clone();
        own.mpjdevComm.sendctxt = context[0];
        own.mpjdevComm.recvctxt = context[0];
        return own;
    }
}
