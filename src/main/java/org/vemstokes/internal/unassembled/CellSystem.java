package org.vemstokes.internal.unassembled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.CellMatrices;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.Numbering;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.internal.unassembled.Splitting.Cell;

/** A user's subdomain matrices in the form that the solvers take. Each connected piece becomes a subdomain. */
public final class CellSystem implements Numbering {
    /** One subdomain as the user gave it. */
    public record Part(Matrix matrix, int[] map) {}

    /** Pieces lie so far apart that the positions within them do not disturb the order of the coarse problem. */
    private static final double SPACING = 1e6;

    private static final double NO_RESPONSE = 1e-14;

    private final Layout layout;
    private final NullModes modes;
    private final Unknowns unknowns;
    private final int[] cellOfPressure;
    private final int[][] closedSets;
    private final SaddleSystem system;
    private final Decomposition decomposition;

    /** @param axes for each axis the coordinate of every node; there may be none */
    public CellSystem(Layout layout, List<Part> parts, double[][] axes, List<double[]> ownModes, Parallel parallel) {
        this.layout = layout;
        this.modes = GivenModes.of(layout, axes, ownModes);
        // Subdomains may share a matrix, and some of MTJ's matrices change when they are read.
        LocalMatrix[] locals = parallel.fill(new LocalMatrix[parts.size()], s -> {
            Matrix matrix = parts.get(s).matrix();
            synchronized (matrix) {
                return new LocalMatrix(s, matrix, parts.get(s).map(), layout);
            }
        });
        this.unknowns = Unknowns.of(locals, layout);
        Incidence incidence = new Incidence(locals, layout, unknowns.diagonal());
        this.closedSets = incidence.closedSets();
        List<Cell[]> pieces = split(locals, layout.blockSize(), unknowns.decoupled(), parallel);
        Cell[] cells = pieces.stream().flatMap(Arrays::stream).toArray(Cell[]::new);
        int[] pieceOf = IntStream.range(0, pieces.size())
                .flatMap(piece -> Arrays.stream(pieces.get(piece)).mapToInt(cell -> piece))
                .toArray();
        this.cellOfPressure = new int[layout.pressures()];
        for (int cell = 0; cell < cells.length; cell++) {
            if (cells[cell].pressure() >= 0) {
                cellOfPressure[cells[cell].pressure() - layout.firstPressure()] = cell;
            }
        }
        int[][] pieceNodes = parallel.fill(
                new int[pieces.size()][],
                piece -> Arrays.stream(nodesOf(pieces.get(piece)))
                        .flatMapToInt(Arrays::stream)
                        .distinct()
                        .toArray());
        SaddleStructure structure = new SaddleStructure(
                layout.blockSize(),
                nodesOf(cells),
                axes.length > 0 ? centres(cells, axes) : graphPositions(pieces, pieceNodes, parallel),
                unknowns.decoupled(),
                incidence.weights,
                Arrays.stream(incidence.sides)
                        .map(side -> side == SaddleStructure.NONE ? side : cellOfPressure[side])
                        .toArray());
        checkFluxHolders(structure, pieceOf, pieceNodes);
        this.system = new SaddleSystem(
                structure,
                CellMatrices.of(Arrays.stream(cells).map(Cell::matrix).toArray(SymmetricMatrix[]::new)),
                IntStream.range(0, cells.length).toArray(),
                Overlap.NONE,
                parallel);

        this.decomposition = new Decomposition(structure, modes, pieceOf, pieces.size(), Overlap.NONE, parallel);
    }

    public SaddleSystem system() {
        return system;
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    @Override
    public int order() {
        return layout.order();
    }

    @Override
    public int indexOf(int unknown) {
        return unknown;
    }

    @Override
    public SaddleVector toCells(double[] b) {
        SaddleVector vector = SaddleVector.zero(system.structure());
        System.arraycopy(b, 0, vector.velocity(), 0, layout.firstPressure());
        for (int p = 0; p < cellOfPressure.length; p++) {
            vector.pressure()[cellOfPressure[p]] = b[layout.firstPressure() + p];
        }
        return vector;
    }

    /** The values of the decoupled unknowns, and zero elsewhere. */
    public double[] decoupledValues(double[] b) {
        double[] values = new double[layout.firstPressure()];
        Arrays.setAll(values, i -> unknowns.decoupled()[i] ? b[i] / unknowns.diagonal()[i] : 0);
        return values;
    }

    @Override
    public double[] toPlain(SaddleVector x) {
        int first = layout.firstPressure();
        double[] values = Arrays.copyOf(x.velocity(), layout.order());
        for (int p = 0; p < cellOfPressure.length; p++) {
            values[first + p] = x.pressure()[cellOfPressure[p]];
        }
        return values;
    }

    /** With the decoupled unknowns, and a sum of zero over each closed set of pressures. */
    @Override
    public double[] solution(SaddleVector x, double[] b) {
        int first = layout.firstPressure();
        double[] values = toPlain(x);
        double[] decoupled = decoupledValues(b);
        for (int i = 0; i < first; i++) {
            values[i] = unknowns.decoupled()[i] ? decoupled[i] : values[i];
        }
        for (int[] set : closedSets) {
            double mean = Arrays.stream(set).mapToDouble(p -> values[first + p]).sum() / set.length;
            for (int p : set) {
                values[first + p] -= mean;
            }
        }
        return values;
    }

    /** Refuses a net source in a closed set of pressures. Rounding alone can look like one, so try to solve first. */
    public void checkSources(double[] b) {
        int first = layout.firstPressure();
        for (int[] set : closedSets) {
            double net = Arrays.stream(set).mapToDouble(p -> b[first + p]).sum();
            double gross =
                    Arrays.stream(set).mapToDouble(p -> Math.abs(b[first + p])).sum();
            if (Math.abs(net) > 1e-8 * gross) {
                throw new InvalidInputException("the system has no solution: the rows of pressure " + (first + set[0])
                        + " and those joined to it add up to zero, but their right-hand sides add up to " + net);
            }
        }
    }

    private static List<Cell[]> split(LocalMatrix[] locals, int blockSize, boolean[] decoupled, Parallel parallel) {
        Cell[][][] found = parallel.fill(new Cell[locals.length][][], s -> {
            Matrix matrix = locals[s].matrix;
            synchronized (matrix) {
                return Splitting.pieces(locals[s], blockSize, decoupled).toArray(Cell[][]::new);
            }
        });
        List<Cell[]> pieces = new ArrayList<>();
        for (Cell[][] some : found) {
            pieces.addAll(Arrays.asList(some));
        }
        return pieces;
    }

    private static int[][] nodesOf(Cell[] cells) {
        return Arrays.stream(cells).map(Cell::nodes).toArray(int[][]::new);
    }

    private static double[][] centres(Cell[] cells, double[][] axes) {
        double[][] points = new double[cells.length][3];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int axis = 0; axis < axes.length; axis++) {
                for (int node : cells[cell].nodes()) {
                    points[cell][axis] += (axes[axis][node] - axes[axis][0]) / cells[cell].nodes().length;
                }
            }
        }
        return points;
    }

    private static double[][] graphPositions(List<Cell[]> pieces, int[][] pieceNodes, Parallel parallel) {
        double[][] offsets = GraphPositions.of(pieceNodes);
        double[][][] points = parallel.fill(new double[pieces.size()][][], piece -> {
            double[][] within = GraphPositions.of(nodesOf(pieces.get(piece)));
            for (double[] point : within) {
                Arrays.setAll(point, axis -> point[axis] + SPACING * offsets[piece][axis]);
            }
            return within;
        });
        return Arrays.stream(points).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** The coarse problem takes each flux on the interface to lead from one subdomain into one other. */
    private static void checkFluxHolders(SaddleStructure structure, int[] pieceOf, int[][] pieceNodes) {
        int[][] holders = Buckets.invert(pieceNodes, structure.nodeCount());
        for (int unknown = 0; unknown < structure.unknownCount(); unknown++) {
            int one = structure.fluxCell(unknown, 0);
            int other = structure.fluxCell(unknown, 1);
            int sides = other == SaddleStructure.NONE || pieceOf[one] == pieceOf[other] ? 1 : 2;
            if (one != SaddleStructure.NONE && holders[unknown / structure.components()].length != sides) {
                throw new InvalidInputException("unknown " + unknown + " is a flux, so it and its block may be"
                        + " only in the subdomains of the pressures that it acts on");
            }
        }
    }

    /** Finds the commonest singular system, one with no Dirichlet condition, whose last pivot may round either way. */
    public void checkHeld(Parallel parallel) {
        SaddleStructure structure = system.structure();
        SaddleVector zero = SaddleVector.zero(structure);
        for (int mode = 0; mode < modes.count(); mode++) {
            SaddleVector motion = SaddleVector.zero(structure);
            for (int unknown = 0; unknown < structure.unknownCount(); unknown++) {
                motion.velocity()[unknown] = structure.prescribed()[unknown] ? 0 : modes.value(mode, unknown);
            }
            if (Norms.of(system, system.structure().prescribed(), system.residual(zero, motion, parallel), parallel)
                            .scaled()
                    < NO_RESPONSE * system.sizeOfProduct(motion.velocity(), parallel)) {
                throw new InvalidInputException("the system is singular: it maps "
                        + (mode < structure.components() ? "a constant" : "a rotation or a given null mode")
                        + " to zero. Is a Dirichlet condition missing?");
            }
        }
    }
}
