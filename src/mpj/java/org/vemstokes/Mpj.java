package org.vemstokes;

import mpi.Intracomm;
import mpi.MPI;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.mpj.MpjCommunicator;
import org.vemstokes.internal.mpj.OwnContext;

/**
 * Spreads a solver over the ranks of an MPJ Express program. This class is in the jar if MPJ Express was installed
 * when the jar was built.
 *
 * <p>Every rank builds the same mesh and problem, and makes the same calls to {@code solve} and {@code prepare} in the
 * same order, one at a time. Every rank gets the whole solution, whose methods need no other rank, unless the solver is one
 * {@link StokesSolver#withoutGathering without gathering}.
 *
 * <p>A call that throws on one rank throws on all, and the solver can be used again. A rank without a fault of its own
 * throws an {@link InvalidInputException} for another's bad input and an {@link IllegalStateException} otherwise, and
 * names the rank. MPJ Express does not notice a JVM that dies: what started the ranks must then end the others.
 */
public final class Mpj {
    private Mpj() {}

    /** Returns the solver spread over {@code MPI.COMM_WORLD}. Every rank must call it, after {@code MPI.Init}. */
    public static StokesSolver distribute(StokesSolver solver) {
        Arguments.require(solver, "solver");
        if (MPI.COMM_WORLD == null) {
            throw new InvalidInputException("call MPI.Init before Mpj.distribute");
        }
        return distribute(solver, MPI.COMM_WORLD);
    }

    /**
     * Returns the solver spread over these ranks, all of which must call it. It talks in a context of its
     * own, so its messages never meet the program's.
     */
    public static StokesSolver distribute(StokesSolver solver, Intracomm ranks) {
        Arguments.require(solver, "solver");
        Arguments.require(ranks, "ranks");
        return solver.withCommunicator(new MpjCommunicator(OwnContext.duplicate(ranks)));
    }
}
