package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Nodes;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;

/** The coarse problem: again a saddle-point system, with the subdomains as its cells. Rank 0 holds its {@link CoarseSolver}. */
final class CoarseProblem {
    private final Decomposition decomposition;
    private final Communicator communicator;
    private final SaddleStructure structure;
    private final @Nullable CoarseSolver solver;
    private final int levels;
    private final int[][] unknowns;

    CoarseProblem(
            Decomposition decomposition,
            Neighbours neighbours,
            GroupBasis[] bases,
            Subdomain[] own,
            BddcOptions options,
            Communicator communicator,
            Workspaces workspaces,
            Parallel parallel) {
        this.decomposition = decomposition;
        this.communicator = communicator;
        this.structure = structure(neighbours, bases, own);
        this.unknowns = new int[communicator.rank() == 0 ? structure.cellCount() : 0][];
        Arrays.setAll(unknowns, structure::cellUnknowns);
        double[][] entries = new double[own.length][];
        Arrays.setAll(entries, i -> own[i].schur().coarse().entries());
        SymmetricMatrix[] matrices =
                Arrays.stream(gather(entries)).map(SymmetricMatrix::new).toArray(SymmetricMatrix[]::new);
        this.solver = communicator.rank() == 0
                ? CoarseSolver.of(decomposition, structure, matrices, options, workspaces, parallel)
                : null;
        double[] count = {solver == null ? 0 : solver.levels()};
        communicator.sum(count);
        this.levels = (int) count[0];
    }

    int levels() {
        return levels;
    }

    int primalCount() {
        return structure.unknownCount();
    }

    /**
     * Returns the map from each of this rank's subdomains' primal loads, followed by its net flux, to its primal values,
     * followed by its constant pressure. It serves one caller at a time.
     */
    UnaryOperator<double[][]> inverse(Parallel parallel) {
        if (solver == null) {
            return own -> scatter(gather(own));
        }
        UnaryOperator<SaddleVector> inverse = solver.inverse(parallel);
        return own -> {
            double[][] parts = gather(own);
            SaddleVector b = SaddleVector.zero(structure);
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    b.velocity()[unknowns[s][i]] += parts[s][i];
                }
                b.pressure()[s] = parts[s][unknowns[s].length];
            }
            SaddleVector x = inverse.apply(b);
            for (int s = 0; s < parts.length; s++) {
                for (int i = 0; i < unknowns[s].length; i++) {
                    parts[s][i] = x.velocity()[unknowns[s][i]];
                }
                parts[s][unknowns[s].length] = x.pressure()[s];
            }
            return scatter(parts);
        };
    }

    private double[][] gather(double[][] own) {
        if (communicator.size() == 1) {
            return own;
        }
        // Ranks hold runs of subdomains, so rank order is subdomain order.
        return Arrays.stream(communicator.gather(Messages.join(own)))
                .map(Messages::split)
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    private double[][] scatter(double[][] all) {
        if (communicator.size() == 1) {
            return all;
        }
        double[][] messages = new double[communicator.size()][];
        int first = 0;
        for (int rank = 0; rank < messages.length && solver != null; rank++) {
            int count = decomposition.subdomainsOfRank(rank).length;
            messages[rank] = Messages.join(Arrays.copyOfRange(all, first, first + count));
            first += count;
        }
        return Messages.split(communicator.scatter(messages));
    }

    private SaddleStructure structure(Neighbours neighbours, GroupBasis[] bases, Subdomain[] own) {
        int groups = decomposition.groupCount();
        double[] counts = new double[groups];
        double[] fluxPlaces = new double[groups];
        double[] fluxWeights = new double[groups];
        double[] closed = new double[decomposition.subdomainCount()];
        for (int g : neighbours.groups()) {
            if (neighbours.leads(g)) {
                counts[g] = bases[g].primal();
                fluxPlaces[g] = bases[g].fluxPlace();
                fluxWeights[g] = bases[g].fluxWeight();
            }
        }
        for (Subdomain subdomain : own) {
            closed[subdomain.index()] = subdomain.interior().isClosed() ? 1 : 0;
        }
        for (double[] facts : new double[][] {counts, fluxPlaces, fluxWeights, closed}) {
            communicator.sum(facts);
        }
        int[] first = new int[groups + 1];
        for (int g = 0; g < groups; g++) {
            first[g + 1] = first[g] + (int) counts[g];
        }
        double[] weights = new double[first[groups]];
        int[] sides = new int[2 * weights.length];
        for (int g = 0; g < groups; g++) {
            for (int side = 0; side < 2 && fluxWeights[g] != 0; side++) {
                int unknown = first[g] + (int) fluxPlaces[g];
                int member = decomposition.group(g).members()[side];
                weights[unknown] = fluxWeights[g];
                sides[2 * unknown + side] = closed[member] == 1 ? member : SaddleStructure.NONE;
            }
        }
        int[][] nodes = new int[closed.length][];
        double[][] points = new double[closed.length][];
        Arrays.setAll(nodes, decomposition::groupsOf);
        Arrays.setAll(points, this::centre);
        return new SaddleStructure(Nodes.packed(first), nodes, points, new boolean[weights.length], weights, sides);
    }

    private double[] centre(int subdomain) {
        int[] cells = decomposition.cells(subdomain);
        double[] centre = new double[3];
        for (int cell : cells) {
            for (int axis = 0; axis < 3; axis++) {
                centre[axis] += decomposition.structure().cellPoints()[cell][axis] / cells.length;
            }
        }
        return centre;
    }
}
