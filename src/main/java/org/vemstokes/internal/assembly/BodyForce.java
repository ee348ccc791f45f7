package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.CellKernel;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A force, as a uniform weight and the rest. The weight is loaded as its hydrostatic pressure on the cells' faces. A pressure
 * then balances it to the last digit, even where faces are flat only to the six digits of a file, and the projections with them.
 */
record BodyForce(@Nullable VectorField field, Vector3 weight) {
    private static final int SAMPLES = 31;

    /** The weight is a median over the whole mesh, which a force that acts in one place does not sway. */
    static BodyForce of(FlowData problem, Quadrature rule) {
        VectorField force = problem.force();
        if (force == null) {
            return new BodyForce(null, Vector3.ZERO);
        }
        PolyMesh mesh = problem.mesh();
        double[][] samples = new double[3][SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            int cell = (int) ((long) i * mesh.cellCount() / SAMPLES);
            // The load is taken at such points too, whereas at a centroid the force may be singular.
            Vector3[] last = {Vector3.ZERO};
            rule.onCell(mesh, cell, (dx, dy, dz, share) -> last[0] = Vector3.of(dx, dy, dz));
            Vector3 at = Quadrature.cellAnchor(mesh, cell).plus(last[0]);
            Vector3 value = force.at(at.x(), at.y(), at.z());
            for (int axis = 0; axis < 3; axis++) {
                samples[axis][i] = value.get(axis);
            }
        }
        Arrays.stream(samples).forEach(Arrays::sort);
        int middle = SAMPLES / 2;
        return new BodyForce(force, Vector3.of(samples[0][middle], samples[1][middle], samples[2][middle]));
    }

    /** A cell's load over its reduced unknowns, without what {@link #addWeight} adds. */
    double[] on(CellKernel kernel) {
        return field == null ? CondensedCell.NO_LOAD : kernel.load(field, weight);
    }

    /** Adds the weight of this rank's cells. Inside the fluid, only the mean pressures on a face's two sides differ. */
    void addWeight(BoundaryValues boundary, double[] loads, Parallel parallel) {
        if (weight.norm() == 0) {
            return;
        }
        VirtualSpace space = boundary.space();
        PolyMesh mesh = space.mesh;
        Overlap overlap = boundary.discretisation().overlap();
        parallel.forEach(mesh.faceCount(), 2048, face -> {
            int partner = space.periodic.partner(face);
            // A face and its image share a node, so one task takes both.
            if (!space.periodic.isImage(face)) {
                addWeight(boundary, overlap, face, loads);
                if (partner >= 0) {
                    addWeight(boundary, overlap, partner, loads);
                }
            }
        });
        boundary.addLoads(
                face -> {
                    Vector3 centroid = mesh.faceCentroid(face);
                    Vector3 normal = mesh.faceNormal(face);
                    return boundary.data().condition(face) instanceof Condition.Periodic
                            ? null
                            : (x, y, z) ->
                                    normal.times(weight.dot(Vector3.of(x, y, z).minus(centroid)));
                },
                loads,
                parallel);
    }

    private void addWeight(BoundaryValues boundary, Overlap overlap, int face, double[] loads) {
        PolyMesh mesh = boundary.space().mesh;
        for (int side = 0; side < 2; side++) {
            int cell = side == 0 ? mesh.faceOwner(face) : mesh.faceNeighbour(face);
            if (cell >= 0 && overlap.ownsCell(cell)) {
                double push =
                        mesh.faceArea(face) * weight.dot(mesh.faceCentroid(face).minus(mesh.cellCentroid(cell)));
                boundary.constraints()
                        .addAt(
                                loads,
                                boundary.space().meanNode(face),
                                mesh.faceNormal(face).times(side == 0 ? push : -push));
            }
        }
    }

    /** How far the faces are from flat, over their size. To that share, a pressure fails to balance the rest's gradient part. */
    static double warp(PolyMesh mesh) {
        return IntStream.range(0, mesh.faceCount())
                .filter(face -> mesh.faceSize(face) > 3)
                .mapToDouble(face -> Math.abs(mesh.vertex(mesh.faceVertex(face, 0))
                                .minus(mesh.vertex(mesh.faceVertex(face, 1)))
                                .dot(mesh.faceNormal(face)))
                        / Math.sqrt(mesh.faceArea(face)))
                .average()
                .orElse(0);
    }
}
