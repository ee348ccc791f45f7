package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.SingleFactor;
import org.vemstokes.internal.saddle.SaddleSolver;

/** Looks into a preconditioner, for the tests of other packages. */
public final class Precisions {
    private Precisions() {}

    /** The share of the subdomains whose factors are stored in single precision. */
    public static double singleShare(SaddleSolver solver) {
        return Arrays.stream(((Bddc) solver).subdomains)
                .mapToDouble(subdomain -> subdomain.schur().factor() instanceof SingleFactor ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
