package org.vemstokes.cli.ranks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.distributed.Communicator;

/**
 * Counts what a rank sends. It does not pass {@link #together} on: an exception must reach the {@link Coordinator} at
 * once, not when the other ranks next listen.
 */
public final class Traffic implements Communicator {
    record Count(long messages, long bytes) {}

    private final Communicator communicator;
    private final List<Count> afterIterations = new ArrayList<>();
    private long messagesSent;
    private long bytesSent;

    Traffic(Communicator communicator) {
        this.communicator = communicator;
    }

    @Override
    public int rank() {
        return communicator.rank();
    }

    @Override
    public int size() {
        return communicator.size();
    }

    @Override
    public double[][] exchange(int[] targets, double[][] messages, int[] sources) {
        for (double[] message : messages) {
            messagesSent++;
            bytesSent += (long) Double.BYTES * message.length;
        }
        return communicator.exchange(targets, messages, sources);
    }

    void iterationEnded() {
        afterIterations.add(total());
    }

    Count total() {
        return new Count(messagesSent, bytesSent);
    }

    /** The median, which leaves out the last iterations' extra norms and a restart. Zero below two iterations. */
    Count perIteration() {
        return new Count(medianStep(Count::messages), medianStep(Count::bytes));
    }

    private long medianStep(ToLongFunction<Count> figure) {
        long[] steps = IntStream.range(1, afterIterations.size())
                .mapToLong(i ->
                        figure.applyAsLong(afterIterations.get(i)) - figure.applyAsLong(afterIterations.get(i - 1)))
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
    }
}
