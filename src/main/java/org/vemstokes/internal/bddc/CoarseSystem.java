package org.vemstokes.internal.bddc;

import java.util.Arrays;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.saddle.Fluxes;
import org.vemstokes.internal.saddle.Nodes;
import org.vemstokes.internal.saddle.SaddleStructure;

/**
 * The coarse problem's matrix: again a saddle-point system, with the subdomains as its cells and the groups as its nodes.
 *
 * @param matrices by cell, filled for this rank's own
 * @param primalCount the unknowns of all ranks
 */
record CoarseSystem(
        SaddleStructure structure, SymmetricMatrix[] matrices, int[] own, Overlap overlap, int primalCount) {
    static CoarseSystem of(Decomposition decomposition, GroupBasis[] bases, Subdomain[] own) {
        int count = decomposition.subdomainCount();
        int[][] nodes = new int[count][];
        double[][] points = new double[count][];
        Arrays.setAll(nodes, decomposition::groupsOf);
        Arrays.setAll(points, subdomain -> centre(decomposition, subdomain));
        Overlap overlap = Overlap.of(nodes, decomposition::rankOf, bases.length, decomposition.communicator());
        SymmetricMatrix[] matrices = new SymmetricMatrix[count];
        boolean[] closed = new boolean[count];
        for (Subdomain subdomain : own) {
            matrices[subdomain.index()] = subdomain.schur().coarse();
            closed[subdomain.index()] = subdomain.interior().isClosed();
        }
        overlap.tellGhosts(
                subdomain -> new double[] {closed[subdomain] ? 1 : 0}, (told, ghost) -> closed[ghost] = told[0] == 1);

        int[] first = new int[bases.length + 1];
        int led = 0;
        for (int g = 0; g < bases.length; g++) {
            first[g + 1] = first[g] + bases[g].primal();
            led += decomposition.leads(g) ? bases[g].primal() : 0;
        }
        double[] weights = new double[first[bases.length]];
        int[] sides = new int[2 * weights.length];
        Arrays.fill(sides, SaddleStructure.NONE);
        for (int g = 0; g < bases.length; g++) {
            for (int side = 0; side < 2 && bases[g].fluxWeight() != 0; side++) {
                int unknown = first[g] + bases[g].fluxPlace();
                int member = decomposition.group(g).members()[side];
                weights[unknown] = bases[g].fluxWeight();
                sides[2 * unknown + side] = closed[member] ? member : SaddleStructure.NONE;
            }
        }
        return new CoarseSystem(
                new SaddleStructure(
                        Nodes.packed(first), nodes, points, new boolean[weights.length], Fluxes.of(weights, sides)),
                matrices,
                decomposition.ownSubdomains(),
                overlap,
                (int) overlap.communicator().sum(led));
    }

    private static double[] centre(Decomposition decomposition, int subdomain) {
        int[] cells = decomposition.cells(subdomain);
        double[] centre = new double[3];
        for (int cell : cells) {
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] += decomposition.structure().cellPoints()[cell][axis] / cells.length;
            }
        }
        return centre;
    }

    /** The sum over all ranks' cells of a power of their matrices' orders. */
    double sumOfOrders(int power) {
        return overlap.communicator()
                .sum(Arrays.stream(own)
                        .mapToDouble(cell -> Math.pow(matrices[cell].order(), power))
                        .sum());
    }
}
