package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Messages;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Fluxes;
import org.vemstokes.internal.saddle.Nodes;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;

/** The last level on several ranks. Rank 0 factors it, and loads and values travel along a tree. */
final class GatheredSolver implements CoarseSolver {
    /** What a rank tells of its cells. Nodes and unknowns have its own numbers, and a cell is its place among the rank's. */
    private record Part(
            int[] wholeNodes,
            int[] first,
            double[] fluxWeights,
            int[] fluxCells,
            double[][] cellNodes,
            double[][] points,
            double[][] matrices) {
        static double[] encode(CoarseSystem coarse) {
            SaddleStructure structure = coarse.structure();
            int[] own = coarse.own();
            return Messages.join(
                    numberNodes(coarse),
                    IntStream.rangeClosed(0, structure.nodeCount())
                            .mapToDouble(structure.nodes()::first)
                            .toArray(),
                    structure.fluxWeights(
                            IntStream.range(0, structure.unknownCount()).toArray()),
                    IntStream.range(0, 2 * structure.unknownCount())
                            .map(place -> structure.fluxCell(place / 2, place % 2))
                            .mapToDouble(cell -> Math.max(SaddleStructure.NONE, Arrays.binarySearch(own, cell)))
                            .toArray(),
                    each(own, cell -> Messages.of(structure.cellNodes()[cell])),
                    each(own, cell -> structure.cellPoints()[cell]),
                    each(own, cell -> coarse.matrices()[cell].entries()));
        }

        static Part decode(double[] message) {
            double[][] parts = Messages.split(message);
            return new Part(
                    Messages.integers(parts[0]),
                    Messages.integers(parts[1]),
                    parts[2],
                    Messages.integers(parts[3]),
                    Messages.split(parts[4]),
                    Messages.split(parts[5]),
                    Messages.split(parts[6]));
        }

        private static double[] each(int[] cells, IntFunction<double[]> values) {
            return Messages.join(Arrays.stream(cells).mapToObj(values).toArray(double[][]::new));
        }

        /** Owners number their nodes one rank after another, and tell the other holders. */
        private static double[] numberNodes(CoarseSystem coarse) {
            Overlap overlap = coarse.overlap();
            double[] numbers = new double[coarse.structure().nodeCount()];
            int[] owned =
                    IntStream.range(0, numbers.length).filter(overlap::owns).toArray();
            double[][] counts = overlap.communicator().gatherEverywhere(new double[] {owned.length});
            double next = Arrays.stream(counts, 0, overlap.communicator().rank())
                    .mapToDouble(count -> count[0])
                    .sum();
            for (int node : owned) {
                numbers[node] = next++;
            }
            overlap.sum(numbers, 1);
            return numbers;
        }

        int[] wholeUnknowns(Nodes whole) {
            return Arrays.stream(wholeNodes)
                    .flatMap(node -> IntStream.range(whole.first(node), whole.end(node)))
                    .toArray();
        }
    }

    private final CoarseSystem coarse;
    /** These three are on rank 0 only: each rank's unknowns and first cell in the whole problem, and its factors. */
    private final int[][] unknowns;

    private final int[] firstCell;
    private final @Nullable Factored factored;

    GatheredSolver(CoarseSystem coarse, Workspaces workspaces, Parallel parallel) {
        this.coarse = coarse;
        List<Part> parts = Arrays.stream(coarse.overlap().communicator().gather(Part.encode(coarse)))
                .map(Part::decode)
                .toList();
        Nodes nodes = nodes(parts);
        this.unknowns = parts.stream().map(part -> part.wholeUnknowns(nodes)).toArray(int[][]::new);
        this.firstCell = new int[parts.size() + 1];
        for (int rank = 0; rank < parts.size(); rank++) {
            firstCell[rank + 1] = firstCell[rank] + parts.get(rank).points.length;
        }
        CoarseSystem whole = parts.isEmpty() ? null : join(parts, nodes);
        this.factored = whole == null ? null : Factored.of(whole, Factored.plan(whole), workspaces, parallel);
    }

    private static Nodes nodes(List<Part> parts) {
        int[] first = new int
                [2
                        + parts.stream()
                                .flatMapToInt(part -> Arrays.stream(part.wholeNodes))
                                .max()
                                .orElse(-1)];
        for (Part part : parts) {
            for (int node = 0; node < part.wholeNodes.length; node++) {
                first[part.wholeNodes[node] + 1] = part.first[node + 1] - part.first[node];
            }
        }
        for (int node = 1; node < first.length; node++) {
            first[node] += first[node - 1];
        }
        return Nodes.packed(first);
    }

    private CoarseSystem join(List<Part> parts, Nodes nodes) {
        double[] weights = new double[coarse.primalCount()];
        int[] sides = new int[2 * weights.length];
        Arrays.fill(sides, SaddleStructure.NONE);
        for (int rank = 0; rank < parts.size(); rank++) {
            Part part = parts.get(rank);
            for (int side = 0; side < part.fluxCells.length; side++) {
                int unknown = unknowns[rank][side / 2];
                weights[unknown] = part.fluxWeights[side / 2];
                if (part.fluxCells[side] != SaddleStructure.NONE) {
                    sides[2 * unknown + side % 2] = firstCell[rank] + part.fluxCells[side];
                }
            }
        }
        int[][] cellNodes = parts.stream()
                .flatMap(part -> Arrays.stream(part.cellNodes)
                        .map(own -> Arrays.stream(own)
                                .mapToInt(node -> part.wholeNodes[(int) node])
                                .toArray()))
                .toArray(int[][]::new);
        double[][] points =
                parts.stream().flatMap(part -> Arrays.stream(part.points)).toArray(double[][]::new);
        return new CoarseSystem(
                new SaddleStructure(nodes, cellNodes, points, new boolean[weights.length], Fluxes.of(weights, sides)),
                parts.stream()
                        .flatMap(part -> Arrays.stream(part.matrices))
                        .map(SymmetricMatrix::new)
                        .toArray(SymmetricMatrix[]::new),
                IntStream.range(0, points.length).toArray(),
                Overlap.NONE,
                weights.length);
    }

    @Override
    public LinearMap<SaddleVector> inverse(Parallel parallel) {
        Communicator communicator = coarse.overlap().communicator();
        int[] own = coarse.own();
        return (b, x) -> {
            double[][] loads = communicator.gather(Messages.join(b.velocity(), Matrices.gather(b.pressure(), own)));
            double[][] values =
                    Messages.split(communicator.scatter(factored == null ? loads : solve(factored, loads, parallel)));
            for (int i = 0; i < own.length; i++) {
                x.pressure()[own[i]] = values[1][i];
            }
            System.arraycopy(values[0], 0, x.velocity(), 0, values[0].length);
        };
    }

    private double[][] solve(Factored whole, double[][] loads, Parallel parallel) {
        SaddleVector b = SaddleVector.zero(whole.structure());
        for (int rank = 0; rank < loads.length; rank++) {
            double[][] parts = Messages.split(loads[rank]);
            for (int i = 0; i < parts[0].length; i++) {
                b.velocity()[unknowns[rank][i]] += parts[0][i];
            }
            System.arraycopy(parts[1], 0, b.pressure(), firstCell[rank], parts[1].length);
        }
        SaddleVector x = SaddleVector.zero(whole.structure());
        whole.inverse(parallel).apply(b, x);
        double[][] values = new double[loads.length][];
        Arrays.setAll(
                values,
                rank -> Messages.join(
                        Matrices.gather(x.velocity(), unknowns[rank]),
                        Arrays.copyOfRange(x.pressure(), firstCell[rank], firstCell[rank + 1])));
        return values;
    }

    @Override
    public int levels() {
        return 1;
    }
}
