package org.vemstokes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.vemstokes.internal.arguments.Arguments;

/**
 * Averages the wall shear stress over the steps of one run, by the trapezoidal rule. Give it to {@link TimeSteps#withListener}. Its arrays follow
 * {@link FlowArrays#boundaryFaces}. On ranks it gathers each flow. One thread at a time may use it.
 */
public final class WallShearAverage implements TimeSteps.Listener {
    private final double from;
    private double last;
    private double[] lastShear = new double[0];

    /** By face, the integrals of the three components and of the size. */
    private double[] sums = new double[0];

    private WallShearAverage(double from) {
        this.from = from;
    }

    /** Returns an empty average that begins at this time. */
    public static WallShearAverage from(double time) {
        Arguments.check(
                time >= 0 && Double.isFinite(time),
                "the time to average from must be finite and not negative, but is " + time);
        return new WallShearAverage(time);
    }

    @Override
    public void step(double time, StokesSolution flow) {
        Arguments.require(flow, "flow");
        Arguments.check(time > last, "an average serves one run, but the time " + time + " came after " + last);
        // Only the last step before the start counts, and steps are equal.
        double[] shear = 2 * time - last >= from ? flow.arrays().wallShearStresses() : lastShear;
        if (time > from) {
            sums = sums.length == 0 ? new double[shear.length / 3 * 4] : sums;
            double length = time - Math.max(from, last);
            double ofLast = length * length / (2 * (time - last));
            add(ofLast, lastShear.length == 0 ? shear : lastShear);
            add(length - ofLast, shear);
        }
        last = time;
        lastShear = shear;
    }

    private void add(double weight, double[] shear) {
        for (int face = 0; face < shear.length / 3; face++) {
            for (int axis = 0; axis < 3; axis++) {
                sums[4 * face + axis] += weight * shear[3 * face + axis];
            }
            sums[4 * face + 3] += weight * size(shear, 3 * face);
        }
    }

    private static double size(double[] vectors, int first) {
        return Math.hypot(vectors[first], Math.hypot(vectors[first + 1], vectors[first + 2]));
    }

    /**
     * Returns the mean size of each face's shear stress.
     *
     * @throws InvalidInputException if no step has ended after the start
     */
    public double[] timeAveraged() {
        double[] means = byFace();
        Arrays.setAll(means, face -> sums[4 * face + 3] / (last - from));
        return means;
    }

    /** Returns each face's {@code (1 - |mean shear| / mean |shear|) / 2}, which is 0 if the shear never turns, and 0.5 if it has no mean. */
    public double[] oscillatoryIndex() {
        double[] indices = byFace();
        Arrays.setAll(
                indices,
                face -> sums[4 * face + 3] == 0 ? 0 : Math.max(0, 1 - size(sums, 4 * face) / sums[4 * face + 3]) / 2);
        return indices;
    }

    private double[] byFace() {
        Arguments.check(last > from, "no step has ended after the time " + from + ", so there is nothing to average");
        return new double[sums.length / 4];
    }

    /**
     * Writes a flow's {@link StokesSolution#writeSurfaceVtu boundary}. Once a step has ended after the start, the file also has {@code
     * timeAveragedWallShearStress} and {@code oscillatoryShearIndex}.
     */
    public void writeSurfaceVtu(StokesSolution flow, Path file) {
        Arguments.require(flow, "flow");
        Arguments.require(file, "file");
        Map<String, double[]> arrays = new LinkedHashMap<>();
        if (last > from) {
            Arguments.check(
                    flow.problem().data().boundaryFaces().length == sums.length / 4,
                    "this flow has another mesh than the averaged ones");
            arrays.put("timeAveragedWallShearStress", timeAveraged());
            arrays.put("oscillatoryShearIndex", oscillatoryIndex());
        }
        flow.writeSurfaceVtu(file, arrays);
    }
}
