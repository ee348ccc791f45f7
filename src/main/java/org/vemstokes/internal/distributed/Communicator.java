package org.vemstokes.internal.distributed;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;

/**
 * All traffic between the JVMs of one solve. Every rank makes the same calls in the same order, one at a time,
 * though not always from the same thread. The collectives are trees of calls to {@link #exchange}: no rank
 * talks to more than about log2(size) others, and one that waits for a failed rank hears of it. MPJ's own would hang.
 */
public interface Communicator {
    /** A solve in one JVM. */
    Communicator ALONE = new Communicator() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public double[][] exchange(int[] targets, double[][] messages, int[] sources) {
            return new double[0][];
        }
    };

    int rank();

    int size();

    /**
     * Sends {@code messages[i]} to {@code targets[i]} and returns one message, of any length, from each source.
     * Neither list holds this rank.
     */
    double[][] exchange(int[] targets, double[][] messages, int[] sources);

    /** Runs a job that all ranks run. An implementation may make it throw on every rank if it throws on one. */
    default <T> T together(Supplier<T> job) {
        return job.get();
    }

    /** Runs a job as part of the one that is under way, or else {@link #together}. */
    default <T> T within(Supplier<T> job) {
        return job.get();
    }

    /**
     * Combines all ranks' messages by recursive doubling. The operator gets the lower ranks' message first, and changes
     * neither. Every rank does the same arithmetic, so all get the same bits, and decide alike on them.
     */
    default double[] reduce(double[] message, BinaryOperator<double[]> operator) {
        int paired = Integer.highestOneBit(size());
        // The ranks beyond a power of two are made up for at the low end, where each even rank lets the next stand in.
        int spare = size() - paired;
        boolean standsIn = rank() < 2 * spare;
        if (standsIn && rank() % 2 == 0) {
            return swap(rank() + 1, message);
        }
        double[] result = standsIn ? operator.apply(receive(rank() - 1), message) : message;
        int place = standsIn ? rank() / 2 : rank() - spare;
        for (int bit = 1; bit < paired; bit *= 2) {
            int other = place ^ bit;
            double[] theirs = swap(other < spare ? 2 * other + 1 : other + spare, result);
            result = other < place ? operator.apply(theirs, result) : operator.apply(result, theirs);
        }
        if (standsIn) {
            send(rank() - 1, result);
        }
        return result;
    }

    /** Replaces a few values, on every rank, by their sums over all ranks. */
    default void sum(double[] values) {
        double[] sums = reduce(values, (lower, higher) -> {
            double[] sum = new double[lower.length];
            Arrays.setAll(sum, i -> lower[i] + higher[i]);
            return sum;
        });
        System.arraycopy(sums, 0, values, 0, values.length);
    }

    default double sum(double value) {
        double[] values = {value};
        sum(values);
        return values[0];
    }

    default double max(double value) {
        return reduce(new double[] {value}, (lower, higher) -> new double[] {Math.max(lower[0], higher[0])})[0];
    }

    default boolean any(boolean condition) {
        return max(condition ? 1 : 0) > 0;
    }

    /** Returns on every rank the message of the lowest one whose message is not empty. */
    default double[] first(double[] message) {
        return reduce(message, (lower, higher) -> lower.length > 0 ? lower : higher);
    }

    default Optional<String> first(Optional<String> text) {
        return Optional.of(Messages.text(first(Messages.of(text.orElse(""))))).filter(found -> !found.isEmpty());
    }

    /** Returns every rank's message, on every rank. */
    default double[][] gatherEverywhere(double[] message) {
        return Messages.split(reduce(Messages.join(message), Messages::append));
    }

    /** Returns every rank's message on rank 0, and none elsewhere. A rank passes on only those of higher ranks. */
    default double[][] gather(double[] message) {
        double[] collected = Messages.join(message);
        for (int step = 1; step < branch(); step *= 2) {
            collected = Messages.append(collected, receive(rank() + step));
        }
        if (rank() == 0) {
            return Messages.split(collected);
        }
        send(parent(), collected);
        return new double[0][];
    }

    /** Returns this rank's message, out of those that rank 0 passes. */
    default double[] scatter(double[][] messages) {
        double[][] own = rank() == 0 ? messages : Messages.split(receive(parent()));
        for (int step = Integer.highestOneBit(own.length - 1); step > 0; step /= 2) {
            send(rank() + step, Messages.join(Arrays.copyOfRange(own, step, Math.min(2 * step, own.length))));
        }
        return own[0];
    }

    private int parent() {
        return rank() - Integer.lowestOneBit(rank());
    }

    /** The ranks in this one's branch of the binomial tree, which are itself and those that follow. */
    private int branch() {
        return rank() == 0 ? size() : Math.min(Integer.lowestOneBit(rank()), size() - rank());
    }

    private void send(int target, double[] message) {
        exchange(new int[] {target}, new double[][] {message}, new int[0]);
    }

    private double[] receive(int source) {
        return exchange(new int[0], new double[0][], new int[] {source})[0];
    }

    private double[] swap(int other, double[] message) {
        return exchange(new int[] {other}, new double[][] {message}, new int[] {other})[0];
    }
}
