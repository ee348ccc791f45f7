package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.Reflections;
import org.vemstokes.internal.distributed.Messages;

/**
 * The coordinates of a group: its unknowns times {@code scale}, then turned so that the primal ones come first. The
 * scale is the root of the diagonal of A, so that turning does not mix stiff unknowns into soft ones.
 *
 * @param fixed how many primal coordinates precede the adaptive ones; scaling leaves these alone
 * @param fluxPlace the coordinate that carries all flux between the two members
 * @param fluxWeight its weight in the first member's net-flux row, or zero if the group has no flux
 */
record GroupBasis(double[] scale, Reflections reflections, int fixed, int fluxPlace, double fluxWeight) {
    /** Where each of these groups starts in a subdomain's interface, and where the last ends. */
    static int[] starts(GroupBasis[] bases) {
        int[] starts = new int[bases.length + 1];
        for (int j = 0; j < bases.length; j++) {
            starts[j + 1] = starts[j] + bases[j].size();
        }
        return starts;
    }

    int primal() {
        return reflections.count();
    }

    int size() {
        return scale.length;
    }

    /** The number of coordinates that are not fixed. */
    int free() {
        return scale.length - fixed;
    }

    GroupBasis with(Reflections more) {
        return new GroupBasis(scale, more, fixed, fluxPlace, fluxWeight);
    }

    /** Turns forces on the unknowns into coordinates, in place. */
    void fromForces(double[] x, int from) {
        for (int i = 0; i < scale.length; i++) {
            x[from + i] /= scale[i];
        }
        reflections.toNewBasis(x, from);
    }

    /** The velocities of the unknowns that have these coordinates. */
    double[] toVelocities(double[] x, int from) {
        double[] values = new double[scale.length];
        toVelocities(x, from, values, 0);
        return values;
    }

    void toVelocities(double[] x, int from, double[] values, int at) {
        System.arraycopy(x, from, values, at, scale.length);
        reflections.toOldBasis(values, at);
        for (int i = 0; i < scale.length; i++) {
            values[at + i] /= scale[i];
        }
    }

    /** Turns velocities of the unknowns into coordinates, in place. */
    void fromVelocities(double[] x, int from) {
        for (int i = 0; i < scale.length; i++) {
            x[from + i] *= scale[i];
        }
        reflections.toNewBasis(x, from);
    }

    /** The forces on the unknowns that have these coordinates. */
    double[] toForces(double[] x, int from) {
        double[] values = Arrays.copyOfRange(x, from, from + scale.length);
        reflections.toOldBasis(values, 0);
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale[i];
        }
        return values;
    }

    double[] encode() {
        return Messages.join(scale, Messages.join(reflections.vectors()), new double[] {fixed, fluxPlace, fluxWeight});
    }

    static GroupBasis decode(double[] message) {
        double[][] parts = Messages.split(message);
        return new GroupBasis(
                parts[0], new Reflections(Messages.split(parts[1])), (int) parts[2][0], (int) parts[2][1], parts[2][2]);
    }
}
