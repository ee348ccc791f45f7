package org.vemstokes.internal.bddc;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The interface vectors of one solve on one rank: the coordinates of its groups, one group after another. A group
 * that several ranks share has the same values on each, since all sum its members' slots in the same order.
 */
final class InterfaceSpace {
    private static final int GROUPS_PER_TASK = 256;

    private final Decomposition decomposition;
    private final Neighbours neighbours;
    private final GroupBasis[] bases;

    private final Parallel parallel;
    private final int[] offsets;
    private final int size;
    private final double[] terms;
    // Each slot has one more entry than its group: the force of the member's constant pressure on the flux.
    private final double[][][] slots;

    InterfaceSpace(Bddc bddc, Parallel parallel) {
        this.decomposition = bddc.decomposition;
        this.neighbours = bddc.neighbours;
        this.bases = bddc.bases;
        this.parallel = parallel;
        this.offsets = new int[bases.length];
        this.slots = neighbours.emptySlots();
        int next = 0;
        for (int g = 0; g < bases.length; g++) {
            offsets[g] = next;
            next += bases[g].size();
            slots[g] = new double[slots[g].length][bases[g].size() + 1];
        }
        this.size = next;
        this.terms = new double[bases.length];
    }

    double[] vector() {
        return new double[size];
    }

    int offset(int group) {
        return offsets[group];
    }

    double[] slot(int group, int place) {
        return slots[group][place];
    }

    /** Sets a vector to the sum of what the subdomains have posted. */
    void sum(double[] result) {
        neighbours.share(slots);
        forGroups(g -> {
            int length = bases[g].size();
            System.arraycopy(slots[g][0], 0, result, offsets[g], length);
            for (int place = 1; place < slots[g].length; place++) {
                Kernels.ACTIVE.addScaled(length, 1, slots[g][place], 0, result, offsets[g]);
            }
        });
    }

    /** Takes the posted pressure forces out of a residual, after {@link #sum}. */
    void subtractPressureForces(double[] residual) {
        for (int g = 0; g < bases.length; g++) {
            if (bases[g].fluxWeight() != 0) {
                residual[offsets[g] + bases[g].fluxPlace()] -=
                        slots[g][0][bases[g].size()] + slots[g][1][bases[g].size()];
            }
        }
    }

    double dot(double[] x, double[] y) {
        return total(g -> Kernels.ACTIVE.dot(bases[g].size(), x, offsets[g], y, offsets[g]));
    }

    double squaredDistance(double[] x, double[] y) {
        return total(g -> {
            double sum = 0;
            for (int i = offsets[g]; i < offsets[g] + bases[g].size(); i++) {
                sum += (x[i] - y[i]) * (x[i] - y[i]);
            }
            return sum;
        });
    }

    void copy(double[] source, double[] target) {
        forGroups(g -> System.arraycopy(source, offsets[g], target, offsets[g], bases[g].size()));
    }

    /** The Euclidean norm of the velocities that a vector stands for, or of the forces. */
    double unscaledNorm(double[] x, boolean forces) {
        return Math.sqrt(total(g -> {
            double[] values = bases[g].toVelocities(x, offsets[g]);
            double[] scale = bases[g].scale();
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                double value = forces ? values[i] * scale[i] * scale[i] : values[i];
                sum += value * value;
            }
            return sum;
        }));
    }

    void forGroups(IntConsumer body) {
        parallel.forRanges(bases.length, GROUPS_PER_TASK, (from, to) -> {
            for (int g = from; g < to; g++) {
                body.accept(g);
            }
        });
    }

    private double total(IntToDoubleFunction term) {
        forGroups(g -> terms[g] = decomposition.leads(g) ? term.applyAsDouble(g) : 0);
        double total = 0;
        for (double value : terms) {
            total += value;
        }
        return decomposition.communicator().sum(total);
    }
}
