package org.vemstokes;

import org.vemstokes.internal.arguments.Arguments;

/**
 * How far a computed flow is from an exact one.
 *
 * @param absolute the norms of the difference
 * @param exact the norms of the exact flow
 */
public record FlowErrors(FlowNorms absolute, FlowNorms exact) {
    /** Refuses a null. */
    public FlowErrors {
        Arguments.require(absolute, "absolute");
        Arguments.require(exact, "exact");
    }

    /** Returns each error over the exact flow's norm. */
    public FlowNorms relative() {
        return new FlowNorms(
                absolute.velocityL2() / exact.velocityL2(),
                absolute.velocityH1() / exact.velocityH1(),
                absolute.pressureL2() / exact.pressureL2());
    }
}
