package org.vemstokes.internal.assembly;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Equilibrium;

/**
 * What rounding has left of a flow. A load is stored to sixteen digits, and those that a pressure balances move nothing.
 *
 * @param share an estimate of the part of the flow that rounding has made
 * @param atRest whether there is no sign of any other part
 */
public record LostDigits(double share, boolean atRest) {
    private static final double NOTABLE = 1e-5;
    /** A load's entries are sums, each of several rounded terms. */
    private static final double MARGIN = 2.5;

    /** A moving wall bears far more than the smooth load that would give the same speeds, so rounding counts for more. */
    private static final double MOVING_WALL = 4;

    /** A law makes some of the fluid softer than the norms can tell. */
    private static final double SHEAR_DEPENDENT = 8;

    private static final double ALL = 0.005;

    /** By this factor, each degree's projections round more than those of the one before. */
    private static final double PER_DEGREE = 4;

    private static final double PER_CONTRAST = 1e-15;

    /** A force counts as balanced where it is this many times what the flow bears. */
    private static final double BALANCED = 100;

    public static LostDigits of(Discretisation discretisation, FlowData data, Loads loads, Equilibrium.State flow) {
        double share = flow.balance().roundedShare().getMax()
                * MARGIN
                * (hasMovingWall(discretisation, flow.velocity()) ? MOVING_WALL : 1)
                * (data.terms().isShearDependent() ? SHEAR_DEPENDENT : 1)
                * Math.pow(PER_DEGREE, Math.min(4, discretisation.space.degree - 2));
        double borne = flow.balance().borne().scaled();
        if (loads.uneven() > BALANCED * borne) {
            share += BodyForce.warp(data.mesh()) * loads.uneven() / Math.max(borne, Double.MIN_NORMAL);
        }
        // A rounded mesh can spoil a flow that is far above the digits of its load, and that is not taken for rest.
        return new LostDigits(
                share,
                flow.balance().roundedShare().getMin() >= ALL
                        && !discretisation.boundaryValues(data).isDriving(flow.velocity()));
    }

    private static boolean hasMovingWall(Discretisation discretisation, double[] velocity) {
        boolean[] prescribed = discretisation.structure().prescribed();
        return discretisation
                .communicator()
                .any(IntStream.range(0, velocity.length).anyMatch(i -> prescribed[i] && velocity[i] != 0));
    }

    /** A stiff cell's rounded matrix resists the motions that should cost it nothing. No residual shows that, and it may stop the cell. */
    public static Optional<String> warningOfContrast(FlowData data) {
        // Unlike the problem's own contrast, this leaves out the cells under a law.
        DoubleSummaryStatistics range = IntStream.range(0, data.mesh().cellCount())
                .filter(cell -> data.terms().law(cell) == null)
                .mapToDouble(cell -> data.viscosity()[cell])
                .summaryStatistics();
        double contrast = range.getCount() == 0 ? 1 : range.getMax() / range.getMin();
        if (!(contrast * PER_CONTRAST > 2 * NOTABLE)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Rounding may spoil this flow by about %.0e of its size, since the viscosity's contrast is %.1e."
                        + " That happens where stiff fluid is carried along by the rest. A contrast of 1e8 makes such a body rigid already.",
                Math.min(1, contrast * PER_CONTRAST),
                contrast));
    }

    /** Where rounding is known to have made this share. */
    public LostDigits atLeast(double seen) {
        return new LostDigits(Math.max(seen, share), atRest);
    }

    public Optional<String> warning() {
        if (atRest || !(share > NOTABLE)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Rounding leaves %s: in places its velocity may be wrong by about %.0e of its size."
                        + " The usual cause is a pressure that balances nearly all of the load. If that is an atmosphere's or gravity's, leave it out of the pressures and the force."
                        + " Before a tight porous plug, give the free fluid some drag too; the flux through the plug is not affected."
                        + " Other causes are rounded coordinates, very thin cells and extreme units.",
                share < 0.1 ? "few digits of this flow" : "no digit of this flow",
                Math.min(1, share)));
    }
}
