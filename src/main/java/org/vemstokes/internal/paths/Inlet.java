package org.vemstokes.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places on a group, in proportion to what enters there. */
final class Inlet {
    /** What enters a triangle is summed on a grid of so many steps a side, since the flow may turn within it. */
    private static final int STEPS = 8;

    /** The speeds are inward. */
    private record Gate(int face, int triangle, double[] speeds, double highest) {}

    private final ConservativeField field;
    private final List<Gate> gates = new ArrayList<>();

    /** What enters through the gates up to each. */
    private final double[] sums;

    /** The sense is 1 for a particle that goes with the flow, and else -1. */
    Inlet(ConservativeField field, int[] faces, int sense) {
        this.field = field;
        DoubleStream.Builder ends = DoubleStream.builder();
        double sum = 0;
        for (int face : faces) {
            FacePatch patch = FacePatch.of(field.flow, face);
            for (int t = 0; t < patch.corners().length; t++) {
                double[] speeds = Arrays.stream(patch.speeds()[t])
                        .map(speed -> -sense * speed)
                        .toArray();
                double area = 3
                        * field.on(field.mesh.faceOwner(face), face, t).slope(0).norm();
                double inflow = area * meanOfPositive(speeds);
                if (inflow > 0) {
                    gates.add(new Gate(face, t, speeds, bound(speeds)));
                    sum += inflow;
                    ends.add(sum);
                }
            }
        }
        this.sums = ends.build().toArray();
    }

    private static double speed(double[] nodal, double[] at) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            sum += nodal[i] * at[i] * (2 * at[i] - 1) + 4 * nodal[3 + i] * at[i] * at[(i + 1) % 3];
        }
        return sum;
    }

    /** No quadratic exceeds its Bernstein coefficients. */
    private static double bound(double[] nodal) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> Math.max(nodal[i], 2 * nodal[3 + i] - (nodal[i] + nodal[(i + 1) % 3]) / 2))
                .max()
                .orElseThrow();
    }

    /** The mean itself is exact, and only what flows back is added from the grid. */
    private static double meanOfPositive(double[] nodal) {
        double back = 0;
        double forth = 0;
        for (int i = 0; i < STEPS * STEPS; i++) {
            int row = i / STEPS;
            double speed = speed(nodal, folded((i % STEPS + 1.0 / 3) / STEPS, (row + 1.0 / 3) / STEPS));
            back += Math.max(0, -speed);
            forth += Math.max(0, speed);
        }
        return forth == 0 ? 0 : Math.max(0, (nodal[3] + nodal[4] + nodal[5]) / 3 + back / (STEPS * STEPS));
    }

    /** A point of the unit square, as one of the triangle. */
    private static double[] folded(double u, double v) {
        return u + v > 1 ? new double[] {u + v - 1, 1 - u, 1 - v} : new double[] {1 - u - v, u, v};
    }

    double inflow() {
        return sums[sums.length - 1];
    }

    /** A place in the gate at this share of the inflow. */
    ConservativeField.Place place(double share, SplittableRandom random) {
        int found = Arrays.binarySearch(sums, share * inflow());
        Gate gate = gates.get(Math.min(gates.size() - 1, found < 0 ? ~found : found));
        double[] at;
        do {
            at = folded(random.nextDouble(), random.nextDouble());
        } while (random.nextDouble() * gate.highest >= speed(gate.speeds, at));
        int cell = field.mesh.faceOwner(gate.face);
        return new ConservativeField.Place(
                cell, field.on(cell, gate.face, gate.triangle), new double[] {0, at[0], at[1], at[2]});
    }
}
