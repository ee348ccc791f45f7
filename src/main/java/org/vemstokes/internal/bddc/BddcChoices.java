package org.vemstokes.internal.bddc;

import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;
import org.vemstokes.internal.arguments.Arguments;

/** What a user has asked of BDDC, with the rules for what may be asked. Null stands for "automatic". */
public record BddcChoices(
        @Nullable CoarseSpace coarseSpace,
        @Nullable Scaling scaling,
        @Nullable Double threshold,
        @Nullable Integer levels) {
    public static final BddcChoices NONE = new BddcChoices(null, null, null, null);

    public BddcChoices with(CoarseSpace chosen) {
        return new BddcChoices(Arguments.require(chosen, "coarseSpace"), scaling, threshold, levels);
    }

    public BddcChoices with(Scaling chosen) {
        return new BddcChoices(coarseSpace, Arguments.require(chosen, "scaling"), threshold, levels);
    }

    public BddcChoices withThreshold(double chosen) {
        Arguments.check(
                chosen > 1 && Double.isFinite(chosen), "the threshold must be finite and above 1, not " + chosen);
        return new BddcChoices(coarseSpace, scaling, chosen, levels);
    }

    public BddcChoices withLevels(int chosen) {
        Arguments.check(chosen >= 2, "BDDC has at least 2 levels, not " + chosen);
        return new BddcChoices(coarseSpace, scaling, threshold, chosen);
    }

    /** The coarse space. Unless one is chosen, a {@code hard} system gets the adaptive one if the scaling allows it. */
    public CoarseSpace coarseSpace(boolean hard) {
        boolean mayAdapt = scaling == null || scaling == Scaling.DELUXE;
        CoarseSpace space = Objects.requireNonNullElse(
                coarseSpace, threshold != null || (mayAdapt && hard) ? CoarseSpace.ADAPTIVE : CoarseSpace.EDGES);
        Arguments.check(
                space == CoarseSpace.ADAPTIVE || threshold == null,
                "a threshold belongs to the adaptive coarse space; leave one of the two out");
        Arguments.check(
                space != CoarseSpace.ADAPTIVE || mayAdapt,
                "the adaptive coarse space needs deluxe scaling; leave the scaling out");
        return space;
    }

    /**
     * What is known of a system, as far as it settles what was not chosen.
     *
     * @param hard whether a fixed coarse space may fail on it
     * @param equalParts whether its subdomains are alike, in shape and in stiffness
     * @param benign whether the economical eigenproblem will do
     * @param singlePrecision whether it is large enough to gain from that, and mild enough to bear it
     */
    public record Traits(boolean hard, boolean equalParts, boolean benign, boolean singlePrecision) {
        public static final Traits UNKNOWN = new Traits(true, false, false, false);
    }

    public BddcOptions options(Traits system) {
        CoarseSpace space = coarseSpace(system.hard);
        boolean adaptive = space == CoarseSpace.ADAPTIVE;
        boolean economical = coarseSpace == null && threshold == null && system.benign;
        double bound = Objects.requireNonNullElse(
                threshold, economical ? BddcOptions.ECONOMICAL_THRESHOLD : BddcOptions.THRESHOLD);
        return new BddcOptions(
                space,
                // Between equal boxes, deluxe weights come out as the plain ones.
                Objects.requireNonNullElse(
                        scaling, system.equalParts && !adaptive ? Scaling.STIFFNESS : Scaling.DELUXE),
                bound,
                economical,
                // Replacing the residual costs about two iterations, which a low threshold's ten would not win back. It
                // also interrupts the speed-up of CG on which the weak vertex space relies.
                system.singlePrecision
                        && (space == CoarseSpace.EDGES || (adaptive && bound >= BddcOptions.ECONOMICAL_THRESHOLD)),
                levels == null ? OptionalInt.empty() : OptionalInt.of(levels));
    }
}
