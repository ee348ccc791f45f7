package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.Factor;
import org.vemstokes.internal.dense.PackedFactor;
import org.vemstokes.internal.dense.SingleFactor;
import org.vemstokes.internal.dense.SinglePanels;
import org.vemstokes.internal.saddle.Condensation;

/**
 * One subdomain after set-up, with its steps of an iteration. It reads interface vectors and posts its results in
 * the slots of its groups.
 *
 * @param groups its groups, in the order of its interface
 * @param places its place among the members of each
 */
record Subdomain(
        int index,
        int[] groups,
        int[] places,
        GroupBasis[] bases,
        Weights[] weights,
        Condensation interior,
        FactoredSchur schur) {
    /** Posts {@code S x}. */
    void multiply(double[] x, InterfaceSpace space, Scratch scratch) {
        double[] local = scratch.local;
        for (int i = 0; i < groups.length; i++) {
            toLocal(i, x, space.offset(groups[i]), scratch);
        }
        Arrays.fill(scratch.product, 0);
        schur.addProduct(local, scratch.product, scratch.ofFactor);
        for (int i = 0; i < groups.length; i++) {
            fromLocal(i, scratch.product, space.slot(groups[i], places[i]), scratch);
        }
    }

    /** The first half of the preconditioner. Writes the subdomain's part of the coarse right-hand side. */
    void restrict(double[] residual, double netFlux, double[] coarse, InterfaceSpace space, Scratch scratch) {
        for (int i = 0; i < groups.length; i++) {
            double[] slot = space.slot(groups[i], places[i]);
            System.arraycopy(residual, space.offset(groups[i]), slot, 0, bases[i].size());
            weigh(i, slot, true, residual, space.offset(groups[i]), scratch);
            toLocal(i, slot, 0, scratch);
        }
        schur.factor().forward(scratch.local, scratch.ofFactor);
        System.arraycopy(scratch.local, schur.dual(), coarse, 0, coarse.length - 1);
        coarse[coarse.length - 1] = netFlux;
    }

    /** The second half: given the primal values and then the constant pressure, posts the weighted correction. */
    void prolong(double[] coarse, InterfaceSpace space, Scratch scratch) {
        System.arraycopy(coarse, 0, scratch.local, schur.dual(), coarse.length - 1);
        schur.factor().backward(scratch.local, scratch.ofFactor);
        for (int i = 0; i < groups.length; i++) {
            double[] slot = space.slot(groups[i], places[i]);
            fromLocal(i, scratch.local, slot, scratch);
            weigh(i, slot, false, scratch.local, scratch.primalStart[i], scratch);
            slot[bases[i].size()] = (places[i] == 0 ? 1 : -1) * bases[i].fluxWeight() * coarse[coarse.length - 1];
        }
    }

    /** Fixed coordinates agree among the members, so their whole weight can go to the first. */
    private void weigh(int i, double[] slot, boolean transposed, double[] fixedValues, int from, Scratch scratch) {
        if (bases[i].free() > 0) {
            weights[i].apply(bases[i], slot, transposed, scratch.ofWeights);
        }
        for (int j = 0; j < bases[i].fixed(); j++) {
            slot[j] = places[i] == 0 ? fixedValues[from + j] : 0;
        }
    }

    private void toLocal(int i, double[] x, int from, Scratch scratch) {
        int primal = bases[i].primal();
        System.arraycopy(x, from, scratch.local, scratch.primalStart[i], primal);
        System.arraycopy(x, from + primal, scratch.local, scratch.dualStart[i], bases[i].size() - primal);
    }

    private void fromLocal(int i, double[] local, double[] slot, Scratch scratch) {
        int primal = bases[i].primal();
        System.arraycopy(local, scratch.primalStart[i], slot, 0, primal);
        System.arraycopy(local, scratch.dualStart[i], slot, primal, bases[i].size() - primal);
    }

    /** The vectors of one solve, apart from the set-up so that solves can run side by side. */
    static final class Scratch {
        private final double[] local;
        private final double[] product;
        private final int[] dualStart;
        private final int[] primalStart;
        private final Weights.Scratch ofWeights;
        private final Factor.Scratch ofFactor;

        Scratch(Subdomain subdomain) {
            GroupBasis[] bases = subdomain.bases;
            local = PackedFactor.vector(subdomain.schur.order());
            product = PackedFactor.vector(subdomain.schur.order());
            dualStart = new int[bases.length + 1];
            primalStart = new int[bases.length + 1];
            primalStart[0] = subdomain.schur.dual();
            int largest = 0;
            for (int i = 0; i < bases.length; i++) {
                dualStart[i + 1] = dualStart[i] + bases[i].size() - bases[i].primal();
                primalStart[i + 1] = primalStart[i] + bases[i].primal();
                largest = Math.max(largest, bases[i].free());
            }
            ofWeights = new Weights.Scratch(new SinglePanels.Scratch(largest), new double[largest]);
            ofFactor = new Factor.Scratch(
                    subdomain.schur.factor() instanceof SingleFactor ? subdomain.schur.order() + 1 : 0);
        }
    }
}
