package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.Vector3;

/**
 * The rigid motions that the matrix does not resist. One pinned unknown for each makes the matrix definite, and
 * {@link BorderedSolver} then frees the pins again, under the condition that the fluid has no momentum along them.
 */
final class FreeMotions {
    /** A motion whose mean speed through each group with a flow rate is below this passes none. */
    private static final double NO_FLUX = 1e-3;

    private final VirtualSpace space;
    private final List<RigidMotion> motions;
    private final int[] pins;
    private final List<double[]> removed = new ArrayList<>();

    FreeMotions(VirtualSpace space, NodeConstraints constraints, List<RigidMotion> motions) {
        this.space = space;
        this.motions = motions;
        this.pins = motions.stream()
                .mapToInt(RigidMotion::body)
                .distinct()
                .flatMap(body -> Arrays.stream(pin(body, constraints)))
                .toArray();
        if (!motions.isEmpty()) {
            findRemoved(constraints.basins.ports());
        }
    }

    List<RigidMotion> motions() {
        return motions;
    }

    int[] pins() {
        return pins;
    }

    /** The combinations of the motions that no flow rate determines. */
    List<double[]> removed() {
        return removed;
    }

    int[] cells(int body) {
        return IntStream.range(0, space.mesh.cellCount())
                .filter(cell -> space.periodic.bodies().ofCell(cell) == body)
                .toArray();
    }

    /** The nodes that hold a body's unknowns. */
    int[] nodes(int body) {
        IntIndex nodes = new IntIndex();
        for (int cell : cells(body)) {
            Arrays.stream(space.periodic.cellNodes(cell)).forEach(nodes::add);
        }
        return nodes.keys();
    }

    /** The pivots of a Gaussian elimination on the motions' values at the points, so the pins lie far apart. */
    private int[] pin(int body, NodeConstraints constraints) {
        int[] unknowns = Arrays.stream(nodes(body))
                .filter(space::isPoint)
                .flatMap(node -> IntStream.range(3 * node, 3 * node + 3))
                .filter(unknown -> !constraints.prescribed[unknown])
                .toArray();
        double[][] values = motions.stream()
                .filter(motion -> motion.body() == body)
                .map(motion -> Arrays.stream(unknowns)
                        .mapToDouble(unknown -> motion.at(space.positionAt(unknown / 3, Vector3.ZERO))
                                .dot(constraints.frames[unknown / 3].direction(unknown % 3)))
                        .toArray())
                .toArray(double[][]::new);
        int[] chosen = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            double[] row = values[i];
            int pivot = IntStream.range(0, row.length).reduce(0, (a, b) -> Math.abs(row[b]) > Math.abs(row[a]) ? b : a);
            chosen[i] = unknowns[pivot];
            for (int j = i + 1; j < values.length; j++) {
                Matrices.addScaled(-values[j][pivot] / row[pivot], row, values[j]);
            }
        }
        return chosen;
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
            if (space.periodic.bodies().ofFace(face) == motion.body()) {
                flux += space.mesh.faceArea(face)
                        * motion.at(space.mesh.faceCentroid(face)).dot(space.mesh.faceNormal(face));
            }
        }
        return flux / area;
    }
}
