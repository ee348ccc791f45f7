package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;

/**
 * The largest prescribed fluxes of a run, by basin. Where a waveform passes through zero, inflow and outflow are both
 * rounding, and only these tell that from an imbalance.
 */
public final class RunFluxes {
    private static final double ROUNDING = 1e-12;

    private final Discretisation discretisation;
    private final Supplier<Stream<FlowData>> otherTimes;
    private final Parallel parallel;
    private final double[] largest;
    private boolean sampled;

    public RunFluxes(Discretisation discretisation, Supplier<Stream<FlowData>> otherTimes, Parallel parallel) {
        this.discretisation = discretisation;
        this.otherTimes = otherTimes;
        this.parallel = parallel;
        this.largest = new double[discretisation.basins().count()];
    }

    void observe(double[] motions) {
        Arrays.setAll(largest, basin -> Math.max(largest[basin], motions[basin]));
    }

    /**
     * Whether a flux is rounding. A user's function of time may have a state, so other times are asked for only if the run
     * would otherwise be refused.
     */
    boolean isRounding(int basin, double flux, boolean lastResort) {
        if (flux > ROUNDING * largest[basin] && lastResort && !sampled) {
            sampled = true;
            otherTimes.get().forEach(data -> {
                BoundaryValues boundary = discretisation.boundaryValues(data);
                observe(new FluxBalance(boundary, data).motions(boundary.prescribed(warning -> {}, parallel)));
            });
        }
        return flux <= ROUNDING * largest[basin];
    }
}
