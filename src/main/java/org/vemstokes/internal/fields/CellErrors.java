package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * An estimate of a whole flow's error, piece by piece, from the energy that the stabilisation holds, the {@link RoughStress} and the jumps of the traction. All are roots
 * of energies, which cannot underflow.
 *
 * @param norm that of the flow
 * @param stabilised that of the stabilisation's part in it
 */
public record CellErrors(double[] cells, double norm, double stabilised) {
    private static final double STABILISED = 1.5;
    private static final double JUMPS = 0.04;

    /** The squared wave number at which a cell's drag equals its viscosity, times its squared size. */
    private static final double WAVES = 10;

    public static CellErrors of(DiscreteFlow flow, Parallel parallel) {
        FullSolution solution = flow.solution();
        PolyMesh mesh = flow.space.mesh;
        Coefficients coefficients = new Coefficients(flow.boundary.data());
        double unit = Matrices.unit(solution.discretisation().largest(solution.velocity()));
        double[] missed = new double[mesh.cellCount()];
        double[] whole = new double[missed.length];
        double[] rough = new double[missed.length];
        CellFlow[] flows = new CellFlow[missed.length];
        solution.discretisation()
                .forKernels(IntStream.range(0, missed.length).toArray(), Reach.VELOCITY, parallel, (cell, kernel) -> {
                    Coefficients.Energy energy = coefficients.energy(cell, kernel, solution, unit);
                    missed[cell] = energy.missed();
                    whole[cell] = energy.whole();
                    flows[cell] = kernel.flow(flow::nodeVelocity, solution.inner(cell));
                    rough[cell] = RoughStress.energy(flow, cell, flows[cell], unit);
                });
        double[] jumps = new double[mesh.faceCount()];
        parallel.forEach(jumps.length, 256, face -> jumps[face] = squaredJump(flow, flows, face, unit));
        double[] errors = new double[missed.length];
        parallel.forEach(
                errors.length,
                1024,
                cell -> errors[cell] = unit
                        * Math.sqrt(STABILISED * (missed[cell] + rough[cell]) + JUMPS * ofJumps(flow, jumps, cell)));
        return new CellErrors(
                errors,
                unit * Math.sqrt(Arrays.stream(whole).sum()),
                unit * Math.sqrt(Arrays.stream(missed).sum()));
    }

    private static int beyond(DiscreteFlow flow, int face, int cell) {
        return flow.space.mesh.faceOwner(face) == cell
                ? flow.space.periodic.cellBeyond(face)
                : flow.space.mesh.faceOwner(face);
    }

    private static double squaredJump(DiscreteFlow flow, CellFlow[] flows, int face, double unit) {
        PolyMesh mesh = flow.space.mesh;
        int owner = mesh.faceOwner(face);
        int other = beyond(flow, face, owner);
        int partner = flow.space.periodic.partner(face);
        Vector3 shift = partner < 0 ? Vector3.ZERO : mesh.faceCentroid(partner).minus(mesh.faceCentroid(face));
        Vector3 anchor = Quadrature.faceAnchor(mesh, face);
        double[] sum = new double[1];
        if (other >= 0) {
            flow.space.loadRule.onFace(mesh, face, (dx, dy, dz, weight) -> {
                Vector3 point = anchor.plus(Vector3.of(dx, dy, dz));
                Vector3 jump = traction(flow, flows, owner, point, face)
                        .minus(traction(flow, flows, other, point.plus(shift), face))
                        .times(1 / unit);
                sum[0] += weight * jump.dot(jump);
            });
        }
        return Math.max(0, sum[0]);
    }

    private static Vector3 traction(DiscreteFlow flow, CellFlow[] flows, int cell, Vector3 point, int face) {
        FlowState state = flows[cell].at(point);
        return state.stress(flow.viscosity(cell, state, point)).times(flow.space.mesh.faceNormal(face));
    }

    /** A wrong traction moves the stiffer side, and no deeper than the cell is thick. */
    private static double ofJumps(DiscreteFlow flow, double[] jumps, int cell) {
        PolyMesh mesh = flow.space.mesh;
        FlowData data = flow.boundary.data();
        double sum = 0;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            int other = beyond(flow, face, cell);
            if (other >= 0) {
                double size = Math.min(
                        StrictMath.cbrt(mesh.cellVolume(cell)), 2 * mesh.cellVolume(cell) / mesh.faceArea(face));
                sum += size
                        * jumps[face]
                        / 2
                        / (Math.max(data.viscosity()[cell], data.viscosity()[other])
                                + Math.max(data.drag(cell), data.drag(other)) * size * size / WAVES);
            }
        }
        return sum;
    }
}
