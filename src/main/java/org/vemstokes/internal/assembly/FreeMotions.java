package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.Vector3;

/**
 * The rigid motions that the matrix does not resist. One pinned unknown for each makes the matrix definite, and
 * {@link BorderedSolver} then frees the pins again, under the condition that the fluid has no momentum along them.
 */
public final class FreeMotions {
    /** A motion whose mean speed through each group with a flow rate is below this passes none. */
    private static final double NO_FLUX = 1e-3;

    private final VirtualSpace space;
    private final RankPart rankPart;
    private final Overlap overlap;
    private final List<RigidMotion> motions;
    private final int[] pins;
    private final List<double[]> removed = new ArrayList<>();

    FreeMotions(
            VirtualSpace space,
            NodeConstraints constraints,
            RankPart rankPart,
            Overlap overlap,
            List<RigidMotion> motions,
            List<Basins.Port> ports) {
        this.space = space;
        this.rankPart = rankPart;
        this.overlap = overlap;
        this.motions = motions;
        this.pins = motions.stream()
                .mapToInt(RigidMotion::body)
                .distinct()
                .flatMap(body -> Arrays.stream(pin(body, constraints)))
                .toArray();
        if (!motions.isEmpty()) {
            tellHolders();
            findRemoved(ports);
        }
    }

    public List<RigidMotion> motions() {
        return motions;
    }

    /** Each pinned unknown, or -1 if this rank does not hold it. */
    public int[] pins() {
        return pins;
    }

    IntStream heldPins() {
        return Arrays.stream(pins).filter(pin -> pin >= 0);
    }

    /** The combinations of the motions that no flow rate determines. */
    public List<double[]> removed() {
        return removed;
    }

    /** This rank's cells in a body. */
    int[] cells(int body) {
        return rankPart.ownPieces()
                .filter(cell -> rankPart.bodyOf(cell) == body)
                .toArray();
    }

    /** The nodes that hold a body's unknowns. */
    public int[] nodes(int body) {
        IntIndex nodes = new IntIndex();
        IntIndex scratch = new IntIndex();
        for (int cell : cells(body)) {
            Arrays.stream(space.periodic.cellNodes(cell, scratch)).forEach(nodes::add);
        }
        return nodes.keys();
    }

    /** The pivots of a Gaussian elimination on the motions' values at the points, so the pins lie far apart. */
    private int[] pin(int body, NodeConstraints constraints) {
        int[] unknowns = Arrays.stream(nodes(body))
                .filter(node -> space.isPoint(node) && overlap.owns(node))
                .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                .filter(unknown -> !constraints.prescribed[unknown])
                .toArray();
        double[][] values = motions.stream()
                .filter(motion -> motion.body() == body)
                .map(motion -> Arrays.stream(unknowns)
                        .mapToDouble(unknown -> motion.at(space.positionAt(unknown / 3, Vector3.ZERO))
                                .dot(constraints.frame(unknown / 3).direction(unknown % 3)))
                        .toArray())
                .toArray(double[][]::new);
        int[] chosen = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            double[] row = values[i];
            int best = IntStream.range(0, row.length)
                    .reduce((a, b) -> Math.abs(row[b]) > Math.abs(row[a]) ? b : a)
                    .orElse(-1);
            // A rank bids with the size of its best pivot, its own number, and that pivot's column.
            double[] bid = best < 0
                    ? new double[] {-1, -1}
                    : DoubleStream.concat(
                                    DoubleStream.of(
                                            Math.abs(row[best]),
                                            overlap.communicator().rank()),
                                    Arrays.stream(values).mapToDouble(other -> other[best]))
                            .toArray();
            double[] won = overlap.communicator().reduce(bid, (lower, higher) -> higher[0] > lower[0] ? higher : lower);
            chosen[i] = won[1] == overlap.communicator().rank() ? unknowns[best] : -1;
            for (int j = i + 1; j < values.length; j++) {
                Matrices.addScaled(-won[2 + j] / won[2 + i], row, values[j]);
            }
        }
        return chosen;
    }

    /** So far only a pin's owner knows it. */
    private void tellHolders() {
        double[] marks = new double[3 * space.nodeCount()];
        IntStream.range(0, pins.length).filter(i -> pins[i] >= 0).forEach(i -> marks[pins[i]] = i + 1);
        overlap.sum(marks, 3);
        IntStream.range(0, marks.length)
                .filter(unknown -> marks[unknown] > 0)
                .forEach(unknown -> pins[(int) marks[unknown] - 1] = unknown);
    }

    private void findRemoved(List<Basins.Port> ports) {
        double[][] gram = new double[motions.size()][motions.size()];
        for (Basins.Port port : ports) {
            double[] speeds = motions.stream()
                    .mapToDouble(motion -> meanSpeed(motion, port.faces()))
                    .toArray();
            for (int i = 0; i < speeds.length; i++) {
                Matrices.addScaled(speeds[i], speeds, gram[i]);
            }
        }
        Lapack.Spectrum spectrum = Lapack.symmetric(gram);
        for (int i = 0; i < gram.length && spectrum.values()[i] < NO_FLUX * NO_FLUX; i++) {
            removed.add(spectrum.vectors()[i]);
        }
    }

    private double meanSpeed(RigidMotion motion, int[] faces) {
        double flux = 0;
        double area = 0;
        for (int face : faces) {
            area += space.mesh.faceArea(face);
            if (rankPart.bodyOf(space.mesh.faceOwner(face)) == motion.body()) {
                flux += space.mesh.faceArea(face)
                        * motion.at(space.mesh.faceCentroid(face)).dot(space.mesh.faceNormal(face));
            }
        }
        return overlap.communicator().sum(flux) / overlap.communicator().sum(area);
    }
}
