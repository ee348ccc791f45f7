package org.vemstokes.internal.assembly;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;

/** Makes whole flows of the ranks' portions. Only a rank that gets one numbers the whole mesh, and it does so once. */
public final class Gathering {
    private volatile @Nullable Discretisation whole;

    public SolvedPart everywhere(SolvedPart own, Parallel parallel) {
        return join(own, ranks(own).gatherEverywhere(own.encode()), parallel);
    }

    /** Returns nothing on the other ranks. */
    public Optional<SolvedPart> onFirstRank(SolvedPart own, Parallel parallel) {
        double[][] messages = ranks(own).gather(own.encode());
        return messages.length == 0 ? Optional.empty() : Optional.of(join(own, messages, parallel));
    }

    private static Communicator ranks(SolvedPart own) {
        return own.solution().discretisation().communicator();
    }

    private SolvedPart join(SolvedPart own, double[][] messages, Parallel parallel) {
        Discretisation known = whole;
        if (known == null) {
            known = Discretisation.of(
                    own.data(), own.solution().discretisation().scheme(), reportedAlready -> {}, parallel);
            whole = known;
        }
        return own.join(messages, known);
    }
}
