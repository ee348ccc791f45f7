package org.vemstokes.internal.dense;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;

/** The way between a caller's MTJ vectors and arrays. */
public final class Vectors {
    private Vectors() {}

    /** A copy of the entries, which must be finite and as many as the system has unknowns. */
    public static double[] checked(String what, Vector vector, int size) {
        double[] values = entries(what, vector, size);
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InvalidInputException("an entry of " + what + " is not finite");
        }
        return values;
    }

    /** A copy of the entries, which must be as many as the system has unknowns. */
    public static double[] entries(String what, Vector vector, int size) {
        Arguments.require(vector, what);
        if (vector.size() != size) {
            throw new InvalidInputException(what + " has " + vector.size() + " entries, and the system has " + size);
        }
        return new DenseVector(vector).getData();
    }

    /** A vector that is backed by the array. */
    public static Vector wrap(double[] values) {
        Lapack.load();
        return new DenseVector(values, false);
    }
}
