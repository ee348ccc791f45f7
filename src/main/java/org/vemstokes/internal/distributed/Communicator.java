package org.vemstokes.internal.distributed;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * All traffic between the JVMs of one solve. Every rank makes the same calls in the same order, one at a time,
 * though not always from the same thread. The collectives are built on {@link #exchange} and sum in rank order.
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

    /** Returns every rank's message on rank 0, and none elsewhere. */
    default double[][] gather(double[] message) {
        if (rank() != 0) {
            return exchange(new int[] {0}, new double[][] {message}, new int[0]);
        }
        double[][] all = new double[size()][];
        all[0] = message;
        System.arraycopy(exchange(new int[0], new double[0][], others()), 0, all, 1, size() - 1);
        return all;
    }

    /** Returns this rank's message, out of those that rank 0 passes. */
    default double[] scatter(double[][] messages) {
        if (rank() != 0) {
            return exchange(new int[0], new double[0][], new int[] {0})[0];
        }
        exchange(others(), Arrays.copyOfRange(messages, 1, size()), new int[0]);
        return messages[0];
    }

    /** Replaces the values, on every rank, by their sums over all ranks. */
    default void sum(double[] values) {
        if (rank() != 0) {
            exchange(new int[] {0}, new double[][] {values}, new int[0]);
        } else if (size() == 1) {
            return;
        }
        // One rank at a time, so that rank 0 never holds more than one copy of a long vector.
        for (int source = 1; source < size() && rank() == 0; source++) {
            double[] part = exchange(new int[0], new double[0][], new int[] {source})[0];
            for (int i = 0; i < values.length; i++) {
                values[i] += part[i];
            }
        }
        double[][] all = new double[size()][];
        Arrays.fill(all, values);
        System.arraycopy(scatter(all), 0, values, 0, values.length);
    }

    private int[] others() {
        int[] others = new int[size() - 1];
        Arrays.setAll(others, i -> i + 1);
        return others;
    }
}
