package org.vemstokes.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Keys;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A whole flow's velocity, quadratic on the tetrahedra that cone each cell from a point. It has no divergence, its normal part is continuous,
 * and each face has its flux. On a wall it is the wall's own. A cell is built when it is first asked for, by any thread.
 */
public final class ConservativeField {
    /** Rounding must not cut a tetrahedron off from the others. */
    private static final double LEAST_VOLUME = 1e-7;

    final DiscreteFlow flow;
    final VirtualSpace space;
    final PolyMesh mesh;

    private final AtomicReferenceArray<Tetrahedron[]> cells;
    private final AtomicInteger folded = new AtomicInteger(Integer.MAX_VALUE);
    private final CellLocator locator;

    /** A point of a tetrahedron. */
    record Place(int cell, Tetrahedron tetrahedron, double[] coordinates) {}

    public ConservativeField(DiscreteFlow flow) {
        this.flow = flow;
        this.space = flow.space();
        this.mesh = space.mesh;
        this.cells = new AtomicReferenceArray<>(mesh.cellCount());
        this.locator = flow.rankPart().locator();
    }

    /** Nothing outside the mesh. */
    public Optional<Vector3> velocity(Vector3 point) {
        return locate(point).map(place -> place.tetrahedron.velocity(place.coordinates));
    }

    Optional<Place> locate(Vector3 point) {
        int cell = locator.locate(point);
        return cell < 0
                ? Optional.empty()
                : Arrays.stream(cell(cell))
                        .filter(tetrahedron -> tetrahedron.volume > 0)
                        .map(tetrahedron -> new Place(cell, tetrahedron, tetrahedron.coordinates(point)))
                        .max(Comparator.comparingDouble(
                                place -> Arrays.stream(place.coordinates).min().orElseThrow()));
    }

    /** A warning if a cell that was built has no point that sees all its faces. */
    public Optional<String> warning() {
        return Optional.of(folded.get())
                .filter(cell -> cell < mesh.cellCount())
                .map(cell -> "The cell at " + mesh.cellCentroid(cell)
                        + " is so far from convex that no point sees all its faces. Paths through such"
                        + " cells keep the fluxes, but may stray from them and take too long. Split those cells.");
    }

    Tetrahedron on(int cell, int face, int triangle) {
        for (Tetrahedron tetrahedron : cell(cell)) {
            if (tetrahedron.face == face && tetrahedron.triangle == triangle) {
                return tetrahedron;
            }
        }
        throw new IllegalArgumentException("cell " + cell + " has no face " + face);
    }

    private Tetrahedron[] cell(int cell) {
        Tetrahedron[] known = cells.get(cell);
        if (known == null) {
            known = build(cell);
            cells.set(cell, known);
        }
        return known;
    }

    private Tetrahedron[] build(int cell) {
        Vector3 apex = Apex.of(mesh, cell);
        CellFlow inside = flow.cell(cell);
        Map<Integer, Vector3> halfway = new HashMap<>();
        Vector3 atApex = inside.at(apex).velocity();
        List<Tetrahedron> all = new ArrayList<>();
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            int outward = mesh.faceOwner(face) == cell ? 1 : -1;
            FacePatch patch = FacePatch.of(flow, face);
            for (int t = 0; t < patch.corners().length; t++) {
                int[] vertices = patch.corners()[t];
                Vector3[] values = patch.values()[t];
                double[] speeds = patch.speeds()[t];
                Tetrahedron tetrahedron = new Tetrahedron(mesh, apex, face, t, vertices, outward * patch.sense());
                tetrahedron.interpolate(
                        node -> node == 0
                                ? atApex
                                : node <= values.length
                                        ? values[node - 1]
                                        : halfway.computeIfAbsent(
                                                vertices[node - 7],
                                                vertex -> inside.at(apex.plus(mesh.vertex(vertex))
                                                                .times(0.5))
                                                        .velocity()),
                        node -> outward * speeds[node]);
                all.add(tetrahedron);
            }
        }
        if (all.stream()
                        .mapToDouble(tetrahedron -> Math.min(0, tetrahedron.volume))
                        .sum()
                < -0.05 * mesh.cellVolume(cell)) {
            folded.accumulateAndGet(cell, Math::min);
        }
        balance(all, join(all), mesh.cellVolume(cell));
        all.forEach(Tetrahedron::finish);
        return all.toArray(Tetrahedron[]::new);
    }

    /** Returns the pairs of sides that meet, each as four times its tetrahedron plus the opposite corner. */
    private static List<int[]> join(List<Tetrahedron> all) {
        Map<Long, Integer> open = new HashMap<>();
        List<int[]> pairs = new ArrayList<>();
        for (int t = 0; t < all.size(); t++) {
            for (int corner = 1; corner < 4; corner++) {
                long edge = Keys.ofPair(all.get(t).vertices[corner % 3], all.get(t).vertices[(corner + 1) % 3]);
                Integer other = open.remove(edge);
                if (other == null) {
                    open.put(edge, 4 * t + corner);
                } else {
                    all.get(t).neighbours[corner] = all.get(other / 4);
                    all.get(other / 4).neighbours[other % 4] = all.get(t);
                    pairs.add(new int[] {4 * t + corner, other});
                }
            }
        }
        return pairs;
    }

    /** A potential flow between the tetrahedra takes each one's net flux away. Its weights are volumes, so a stretched cell is like any other. */
    private static void balance(List<Tetrahedron> all, List<int[]> pairs, double volume) {
        double[] shares = all.stream()
                .mapToDouble(tetrahedron -> Math.max(LEAST_VOLUME, Math.abs(tetrahedron.volume) / volume))
                .toArray();
        ToDoubleFunction<int[]> ease = pair -> 1 / (1 / shares[pair[0] / 4] + 1 / shares[pair[1] / 4]);
        double[][] laplacian = Matrices.zeros(shares.length, shares.length);
        for (int[] pair : pairs) {
            for (int i = 0; i < 4; i++) {
                laplacian[pair[i / 2] / 4][pair[i % 2] / 4] += (i % 3 == 0 ? 1 : -1) * ease.applyAsDouble(pair);
            }
        }
        int largest = IntStream.range(0, shares.length)
                .boxed()
                .max(Comparator.comparingDouble(t -> shares[t]))
                .orElseThrow();
        laplacian[largest][largest]++;
        double[][] potential = all.stream()
                .map(tetrahedron -> new double[] {-tetrahedron.outflow()})
                .toArray(double[][]::new);
        Cholesky.factor(laplacian, shares.length);
        Triangular.solveBoth(laplacian, potential);
        for (int[] pair : pairs) {
            double flux = ease.applyAsDouble(pair) * (potential[pair[0] / 4][0] - potential[pair[1] / 4][0]);
            all.get(pair[0] / 4).addOutflow(pair[0] % 4, flux);
            all.get(pair[1] / 4).addOutflow(pair[1] % 4, -flux);
        }
    }
}
