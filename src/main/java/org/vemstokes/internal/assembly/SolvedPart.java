package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Messages;
import org.vemstokes.internal.problem.FlowData;

/**
 * All that a solve leaves for one portion of the mesh, and how the ranks' portions become the whole.
 *
 * @param data the problem that the solution solves, on its own mesh
 * @param subdomains by piece
 */
public record SolvedPart(FlowData data, FullSolution solution, int[] subdomains, ErrorIndicator indicator) {
    /** The part of the error indicator in one of the problem's cells that is this rank's. */
    public double errorIndicator(int cell) {
        return indicator.cells()[solution.discretisation().rankPart().firstPiece(cell)];
    }

    public int subdomain(int cell) {
        return subdomains[solution.discretisation().rankPart().firstPiece(cell)];
    }

    /** This rank's pieces with their values, and the values of the nodes that it owns. */
    public double[] encode() {
        Discretisation discretisation = solution.discretisation();
        int[] pieces = discretisation.rankPart().ownPieces().toArray();
        int[] unknowns = IntStream.range(0, solution.velocity().length)
                .filter(unknown -> discretisation.overlap().owns(unknown / 3))
                .toArray();
        return Messages.join(
                Arrays.stream(pieces)
                        .mapToDouble(discretisation.rankPart().inWhole()::wholeCell)
                        .toArray(),
                Arrays.stream(pieces).mapToDouble(piece -> subdomains[piece]).toArray(),
                Matrices.gather(indicator.cells(), pieces),
                Arrays.stream(pieces)
                        .mapToObj(solution::inner)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                Matrices.gather(solution.velocity(), unknowns),
                Matrices.gather(solution.residual(), unknowns));
    }

    /** Joins what every rank has encoded. A node is its lowest holder's, and each rank has its nodes in the whole's order. */
    public SolvedPart join(double[][] messages, Discretisation whole) {
        int cells = whole.structure().cellCount();
        int perCell = whole.space.rotationMoments() + 1 + whole.space.divergenceMoments();
        int[] labels = new int[cells];
        double[] shares = new double[cells];
        double[] inner = new double[Math.multiplyExact(perCell, cells)];
        double[] velocity = new double[whole.structure().unknownCount()];
        double[] residual = new double[velocity.length];
        BitSet taken = new BitSet();
        for (double[] message : messages) {
            double[][] parts = Messages.split(message);
            BitSet nodes = new BitSet();
            for (int i = 0; i < parts[0].length; i++) {
                int piece = (int) parts[0][i];
                labels[piece] = (int) parts[1][i];
                shares[piece] = parts[2][i];
                System.arraycopy(parts[3], perCell * i, inner, perCell * piece, perCell);
                Arrays.stream(whole.structure().cellNodes()[piece]).forEach(nodes::set);
            }
            nodes.andNot(taken);
            taken.or(nodes);
            for (int node = nodes.nextSetBit(0), at = 0; node >= 0; node = nodes.nextSetBit(node + 1), at += 3) {
                System.arraycopy(parts[4], at, velocity, 3 * node, 3);
                System.arraycopy(parts[5], at, residual, 3 * node, 3);
            }
        }
        whole.space.periodic.spread(velocity);
        return new SolvedPart(
                data,
                new FullSolution(whole.boundaryValues(data), velocity, inner, residual),
                labels,
                new ErrorIndicator(shares, indicator.total(), indicator.norm()));
    }
}
