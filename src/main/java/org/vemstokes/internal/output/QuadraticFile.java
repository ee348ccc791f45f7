package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.Keys;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.fields.Means;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.VtuWriter;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.paths.Apex;
import org.vemstokes.internal.paths.FacePatch;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A whole flow in quadratic tetrahedra. Any other cell is coned from a point, and each of its tetrahedra repeats its arrays. */
public final class QuadraticFile {
    /** The ends of VTK's six middle nodes. */
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

    private final DiscreteFlow flow;
    private final PolyMesh mesh;
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final DoubleStream.Builder velocities = DoubleStream.builder();
    private final DoubleStream.Builder pressures = DoubleStream.builder();
    private final IntList nodes = new IntList();
    private final IntList cells = new IntList();
    private final double[] vertexPressures;

    /** A corner is a vertex, or the number of vertices plus the cell that it is the apex of. */
    private record Node(long key, Vector3 point, Vector3 velocity, double pressure) {}

    private QuadraticFile(Means means, Parallel parallel) {
        this.flow = means.flow();
        this.mesh = flow.space().mesh;
        this.vertexPressures = means.vertexPressures();
        for (int from = 0; from < mesh.cellCount(); from += 1 << 12) {
            int[] some = IntStream.range(from, Math.min(mesh.cellCount(), from + (1 << 12)))
                    .toArray();
            Node[][] parts = new Node[some.length][];
            flow.forFlows(some, parallel, (i, polynomials) -> parts[i] = nodes(some[i], polynomials));
            for (int i = 0; i < some.length; i++) {
                Arrays.stream(parts[i]).forEach(this::add);
                while (10 * cells.size() < nodes.size()) {
                    cells.add(flow.rankPart().cellOf(some[i]));
                }
            }
        }
    }

    public static void write(SolvedPart whole, DiscreteFlow flow, Path file, Parallel parallel) {
        Means means = Means.of(flow, parallel);
        QuadraticFile own = new QuadraticFile(means, parallel);
        int[] cells = own.cells.toArray();
        List<VtuField> cellData = new ArrayList<>(FlowFile.cellData(whole, means, cells, parallel));
        cellData.add(
                new VtuField("cell", 1, Arrays.stream(cells).asDoubleStream().toArray()));
        VtuWriter.writeQuadraticTetrahedra(
                file,
                own.points.build().toArray(),
                own.nodes.toArray(),
                List.of(
                        new VtuField("velocity", 3, own.velocities.build().toArray()),
                        new VtuField("pressure", 1, own.pressures.build().toArray())),
                cellData);
    }

    private void add(Node node) {
        nodes.add(numbers.computeIfAbsent(node.key, fresh -> {
            IntStream.range(0, 3).forEach(axis -> {
                points.add(node.point.get(axis));
                velocities.add(node.velocity.get(axis));
            });
            pressures.add(node.pressure);
            return numbers.size();
        }));
    }

    private Node[] nodes(int cell, CellFlow inside) {
        int apex = mesh.vertexCount() + cell;
        Vector3 top = Apex.of(mesh, cell);
        Map<Long, Vector3> known = new HashMap<>();
        List<int[]> tetrahedra = new ArrayList<>();
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            FacePatch patch = FacePatch.of(flow, face);
            boolean outward = (mesh.faceOwner(face) == cell) == (patch.sense() > 0);
            for (int t = 0; t < patch.corners().length; t++) {
                int[] corners = patch.corners()[t];
                for (int i = 0; i < 6; i++) {
                    known.put(Keys.ofPair(corners[i % 3], corners[(i + i / 3) % 3]), patch.values()[t][i]);
                }
                tetrahedra.add(new int[] {corners[0], corners[outward ? 2 : 1], corners[outward ? 1 : 2], apex});
            }
        }
        if (flow.space().isTetrahedron(cell)) {
            int[] base = tetrahedra.get(0);
            base[3] = Arrays.stream(tetrahedra.get(1), 0, 3)
                    .filter(vertex -> vertex != base[0] && vertex != base[1] && vertex != base[2])
                    .sum();
            tetrahedra = List.of(base);
        }
        IntFunction<Vector3> place = corner -> corner == apex ? top : mesh.vertex(corner);
        IntToDoubleFunction pressure = corner -> corner == apex ? inside.at(top).pressure() : vertexPressures[corner];
        List<Node> all = new ArrayList<>();
        for (int[] corners : tetrahedra) {
            for (int i = 0; i < 10; i++) {
                int one = corners[i < 4 ? i : EDGES[i - 4][0]];
                int other = corners[i < 4 ? i : EDGES[i - 4][1]];
                Vector3 point = place.apply(one).plus(place.apply(other)).times(0.5);
                long key = Keys.ofPair(one, other);
                all.add(new Node(
                        key,
                        point,
                        known.computeIfAbsent(key, within -> inside.at(point).velocity()),
                        (pressure.applyAsDouble(one) + pressure.applyAsDouble(other)) / 2));
            }
        }
        return all.toArray(Node[]::new);
    }
}
