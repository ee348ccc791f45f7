package org.vemstokes.internal.distributed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs arrays, whole numbers and text into the arrays of doubles that ranks exchange. */
public final class Messages {
    public static final double[] EMPTY = new double[0];

    private Messages() {}

    /** Several arrays as one, each behind its length. */
    public static double[] join(double[]... parts) {
        long length = 0;
        for (double[] part : parts) {
            length += part.length + 1L;
        }
        double[] message = new double[Math.toIntExact(length)];
        int at = 0;
        for (double[] part : parts) {
            message[at++] = part.length;
            System.arraycopy(part, 0, message, at, part.length);
            at += part.length;
        }
        return message;
    }

    public static double[][] split(double[] message) {
        List<double[]> parts = new ArrayList<>();
        int at = 0;
        while (at < message.length) {
            int length = (int) message[at++];
            parts.add(Arrays.copyOfRange(message, at, at + length));
            at += length;
        }
        return parts.toArray(new double[0][]);
    }

    /** Two joined messages, one after the other, are again a joined message. */
    static double[] append(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, Math.addExact(first.length, second.length));
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static double[] of(int[] numbers) {
        return Arrays.stream(numbers).asDoubleStream().toArray();
    }

    public static int[] integers(double[] message) {
        return Arrays.stream(message).mapToInt(value -> (int) value).toArray();
    }

    static double[] of(String text) {
        return of(text.chars().toArray());
    }

    static String text(double[] message) {
        return new String(integers(message), 0, message.length);
    }
}
