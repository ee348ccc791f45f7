package org.vemstokes;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.SolvedPortion;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;

/** Makes whole flows of the ranks' portions. Only a rank that gets one numbers the whole mesh, and it does so once. */
final class Gathering {
    private volatile @Nullable Discretisation whole;

    SolvedPortion everywhere(SolvedPortion own, Parallel parallel) {
        return join(own, ranks(own).gatherEverywhere(own.encode()), parallel);
    }

    /** Returns nothing on the other ranks. */
    Optional<SolvedPortion> onFirstRank(SolvedPortion own, Parallel parallel) {
        double[][] messages = ranks(own).gather(own.encode());
        return messages.length == 0 ? Optional.empty() : Optional.of(join(own, messages, parallel));
    }

    private static Communicator ranks(SolvedPortion own) {
        return own.solution().discretisation().communicator();
    }

    private SolvedPortion join(SolvedPortion own, double[][] messages, Parallel parallel) {
        Discretisation known = whole;
        if (known == null) {
            known = Discretisation.of(
                    own.data(), own.solution().discretisation().scheme(), reportedAlready -> {}, parallel);
            whole = known;
        }
        return own.join(messages, known);
    }
}
