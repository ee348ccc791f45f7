package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.assembly.BoundaryValues;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.assembly.RankPart;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A solution of the full scheme. It holds no matrix; a cell's polynomials are worked out when first needed.
 * On several ranks it has one rank's cells, and every rank must ask for a sum. */
public final class DiscreteFlow {
    /** A loop over more cells than this does not keep their polynomials, which take about a kilobyte each at degree 2. */
    private static final int MOST_KEPT = 50_000;

    /** What to do with the polynomials of the cell at a place in a list. */
    @FunctionalInterface
    public interface FlowTask {
        void run(int place, CellFlow flow);
    }

    final VirtualSpace space;
    final BoundaryValues boundary;

    private final FullSolution solution;
    private final Coefficients coefficients;
    private final double[] velocity;
    private final RankPart rankPart;
    private final Communicator ranks;
    private final double[] residual;

    private final AtomicReferenceArray<CellFlow> cells;

    public DiscreteFlow(FullSolution solution) {
        this.solution = solution;
        this.boundary = solution.boundary();
        this.space = boundary.space();
        this.coefficients = new Coefficients(boundary.data());

        this.velocity = solution.velocity();
        this.rankPart = solution.discretisation().rankPart();
        this.ranks = rankPart.communicator();
        this.residual = solution.residual();

        this.cells = new AtomicReferenceArray<>(space.mesh.cellCount());
    }

    public FullSolution solution() {
        return solution;
    }

    public VirtualSpace space() {
        return space;
    }

    public RankPart rankPart() {
        return rankPart;
    }

    /** The mean, over a cell of the problem's mesh, of the state in its pieces. */
    public FlowState cellMean(int cell) {
        double volume = 0;
        Vector3[] sums = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};
        for (int piece : rankPart.piecesOf(cell)) {
            CellFlow flow = cell(piece);
            volume += space.mesh.cellVolume(piece);
            space.loadRule.onCell(space.mesh, piece, (dx, dy, dz, weight) -> {
                FlowState state = flow.atOffset(Vector3.of(dx, dy, dz));
                sums[0] = sums[0].plus(state.velocityGradient().x().times(weight));
                sums[1] = sums[1].plus(state.velocityGradient().y().times(weight));
                sums[2] = sums[2].plus(state.velocityGradient().z().times(weight));
                sums[3] = sums[3].plus(state.velocity().times(weight));
            });
        }
        double share = 1 / volume;
        return new FlowState(
                sums[3].times(share),
                new Tensor3(sums[0].times(share), sums[1].times(share), sums[2].times(share)),
                meanPressure(cell));
    }

    /** The mean pressure of a cell of the problem's mesh. */
    public double meanPressure(int cell) {
        int[] pieces = rankPart.piecesOf(cell);
        double volume =
                Arrays.stream(pieces).mapToDouble(space.mesh::cellVolume).sum();
        return Arrays.stream(pieces)
                .mapToDouble(piece -> space.mesh.cellVolume(piece) / volume * cellPressure(piece))
                .sum();
    }

    public int degree() {
        return space.degree;
    }

    /** A node's Cartesian velocity. The first nodes are the vertices. */
    public Vector3 nodeVelocity(int node) {
        return solution.nodeVelocity(node);
    }

    /** The velocity at a vertex of the problem's mesh, if this rank holds it. */
    public Optional<Vector3> vertexVelocity(int vertex) {
        int node = rankPart.vertexAt(vertex);
        return node >= 0 && solution.discretisation().overlap().holds(space.periodic.original(node))
                ? Optional.of(nodeVelocity(node))
                : Optional.empty();
    }

    public double cellPressure(int cell) {
        return solution.inner(cell)[space.rotationMoments()];
    }

    public FlowState state(int cell, Vector3 point) {
        return cell(cell).at(point);
    }

    Tensor3 stress(int cell, Vector3 point) {
        FlowState state = state(cell, point);
        return state.stress(viscosity(cell, state, point));
    }

    double viscosity(int cell, FlowState state, Vector3 point) {
        return boundary.data().terms().law(cell) == null
                ? boundary.data().viscosity()[cell]
                : coefficients.viscosity(cell, squaredRate(state), point);
    }

    static double squaredRate(FlowState state) {
        Tensor3 shear = new FlowState(Vector3.ZERO, state.velocityGradient(), 0).stress(1);
        return shear.contract(shear) / 2;
    }

    /** The viscosity of a cell of the problem's mesh, at its root-mean-square shear rate. */
    public double cellViscosity(int cell) {
        int piece = rankPart.piecesOf(cell)[0];
        return coefficients.cellViscosity(piece, 2 * cell(piece).squaredStrain());
    }

    /** The flux out of some of the problem's boundary faces. */
    public double flux(int[] ofProblem) {
        return ranks.sum(Arrays.stream(rankPart.ownFaces(ofProblem))
                .mapToDouble(this::faceFlux)
                .sum());
    }

    /** The largest flux through any face. */
    public double largestFlux() {
        return ranks.max(IntStream.range(0, space.mesh.faceCount())
                .filter(face -> rankPart.owns(space.mesh.faceOwner(face)))
                .mapToDouble(face -> Math.abs(faceFlux(face)))
                .max()
                .orElse(0));
    }

    /** Out of the owner of one of the pieces' faces. */
    public double faceFlux(int face) {
        if (space.periodic.isImage(face)) {
            return -faceFlux(space.periodic.partner(face));
        }
        return space.mesh.faceArea(face) * velocity[3 * space.meanNode(face)];
    }

    /** The mean over some of the problem's boundary faces. */
    public double meanPressure(int[] ofProblem) {
        PolyMesh mesh = space.mesh;
        double[] sums = new double[2];
        for (int face : rankPart.ownFaces(ofProblem)) {
            Vector3 anchor = Quadrature.faceAnchor(mesh, face);
            space.loadRule.onFace(mesh, face, (dx, dy, dz, weight) -> {
                sums[0] += weight
                        * state(mesh.faceOwner(face), anchor.plus(Vector3.of(dx, dy, dz)))
                                .pressure();
                sums[1] += weight;
            });
        }
        ranks.sum(sums);
        return sums[0] / sums[1];
    }

    public double dissipation(Parallel parallel) {
        int[] own = rankPart.ownPieces().toArray();
        double[] parts = new double[own.length];
        forFlows(own, parallel, (i, flow) -> parts[i] = dissipation(own[i], flow));
        return ranks.sum(Arrays.stream(parts).sum());
    }

    /** The power that drag takes. */
    public double dragLoss(Parallel parallel) {
        int[] porous = rankPart.ownPieces()
                .filter(cell -> boundary.data().drag(cell) > 0)
                .toArray();
        double[] parts = new double[porous.length];
        forFlows(
                porous,
                parallel,
                (i, flow) -> space.loadRule.onCell(space.mesh, porous[i], (dx, dy, dz, weight) -> {
                    Vector3 speed = flow.atOffset(Vector3.of(dx, dy, dz)).velocity();
                    parts[i] += weight * boundary.data().drag(porous[i]) * speed.dot(speed);
                }));
        return ranks.sum(Arrays.stream(parts).sum());
    }

    private double dissipation(int cell, CellFlow flow) {
        if (boundary.data().terms().law(cell) == null) {
            return 2 * boundary.data().viscosity()[cell] * flow.squaredStrain();
        }
        Vector3 anchor = Quadrature.cellAnchor(space.mesh, cell);
        double[] sum = new double[1];
        space.loadRule.onCell(space.mesh, cell, (dx, dy, dz, weight) -> {
            Vector3 offset = Vector3.of(dx, dy, dz);
            FlowState state = flow.atOffset(offset);
            sum[0] += weight * viscosity(cell, state, anchor.plus(offset)) * squaredRate(state);
        });
        return sum[0];
    }

    /** At each vertex, the mean of the pressures of the cells around it, weighted by their volumes. A task sees each own piece on the way. */
    double[] vertexPressures(Parallel parallel, FlowTask also) {
        PolyMesh mesh = space.mesh;
        double[] sums = new double[mesh.vertexCount()];
        double[] weights = new double[mesh.vertexCount()];
        int[][] corners = new int[mesh.cellCount()][];
        parallel.forEach(corners.length, 1024, cell -> corners[cell] = corners(cell));
        int[] own = rankPart.ownPieces().toArray();
        for (int from = 0; from < own.length; from += MOST_KEPT) {
            int[] some = Arrays.copyOfRange(own, from, Math.min(own.length, from + MOST_KEPT));
            double[][] pressures = new double[some.length][];
            forFlows(some, parallel, (i, flow) -> {
                pressures[i] = flow.pressuresAt(mesh, corners[some[i]]);
                also.run(some[i], flow);
            });
            for (int i = 0; i < some.length; i++) {
                for (int corner = 0; corner < pressures[i].length; corner++) {
                    sums[corners[some[i]][corner]] += mesh.cellVolume(some[i]) * pressures[i][corner];
                    weights[corners[some[i]][corner]] += mesh.cellVolume(some[i]);
                }
            }
        }
        // The system's own overlap would join a vertex to its periodic images.
        Overlap overlap = Overlap.of(corners, rankPart::rankOf, sums.length, ranks);
        overlap.sum(sums, 1);
        overlap.sum(weights, 1);
        Arrays.setAll(sums, vertex -> sums[vertex] / weights[vertex]);
        return sums;
    }

    private int[] corners(int cell) {
        IntIndex corners = new IntIndex();
        for (int f = 0; f < space.mesh.cellSize(cell); f++) {
            int face = space.mesh.cellFace(cell, f);
            for (int i = 0; i < space.mesh.faceSize(face); i++) {
                corners.add(space.mesh.faceVertex(face, i));
            }
        }
        return corners.keys();
    }

    /** The force with which the prescribed components of a node hold the fluid. */
    Vector3 reaction(int node) {
        return boundary.constraints().vectorAt(residual, node).times(-1);
    }

    public CellFlow cell(int cell) {
        CellFlow flow = cells.get(cell);
        if (flow == null) {
            flow = solution.discretisation().kernel(cell).flow(this::nodeVelocity, solution.inner(cell));
            cells.set(cell, flow);
        }
        return flow;
    }

    /** Visits the polynomials of these cells, in tasks. */
    public void forFlows(int[] chosen, Parallel parallel, FlowTask task) {
        int[] missing = IntStream.range(0, chosen.length)
                .filter(i -> cells.get(chosen[i]) == null)
                .toArray();
        parallel.forEach(chosen.length, 16, i -> {
            if (missing.length < chosen.length && Arrays.binarySearch(missing, i) < 0) {
                task.run(i, cells.get(chosen[i]));
            }
        });
        int[] fresh = Arrays.stream(missing).map(i -> chosen[i]).toArray();
        solution.discretisation().forKernels(fresh, Reach.VELOCITY, parallel, (i, kernel) -> {
            CellFlow flow = kernel.flow(this::nodeVelocity, solution.inner(fresh[i]));
            if (cells.length() <= MOST_KEPT) {
                cells.set(fresh[i], flow);
            }
            task.run(missing[i], flow);
        });
    }

    /** Works out and keeps the polynomials of these cells, which is faster than one by one. */
    public void project(IntStream chosen, Parallel parallel) {
        int[] missing = chosen.filter(cell -> cells.get(cell) == null).toArray();
        solution.discretisation()
                .forKernels(
                        missing,
                        Reach.VELOCITY,
                        parallel,
                        (i, kernel) ->
                                cells.set(missing[i], kernel.flow(this::nodeVelocity, solution.inner(missing[i]))));
    }
}
