package org.vemstokes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Flows between two plates, which have closed forms under every term. */
final class Slits {
    private Slits() {}

    /**
     * Half a slit of half-width 1, as one column of cells of unit length and depth: the middle is y = 0 and the wall
     * y = 1. The cells thin towards the wall as the power {@code grading} of their distance from it.
     */
    static PolyMesh half(int cells, double grading) {
        MeshBuilder builder = PolyMesh.builder();
        int[][] at = new int[cells + 1][4];
        for (int j = 0; j <= cells; j++) {
            double y = 1 - Math.pow(1 - (double) j / cells, grading);
            Arrays.setAll(at[j], corner -> builder.addVertex(corner < 2 ? 0 : 1, y, corner % 3 == 0 ? 0 : 1));
        }
        for (int j = 0; j < cells; j++) {
            int[] a = at[j];
            int[] b = at[j + 1];
            builder.addCell(CellShape.HEXAHEDRON, a[0], a[1], a[2], a[3], b[0], b[1], b[2], b[3]);
        }
        return builder.build()
                .withBoundaryGroup("inlet", (centroid, normal) -> normal.x() < -0.5)
                .withBoundaryGroup("outlet", (centroid, normal) -> normal.x() > 0.5)
                .withBoundaryGroup("wall", (centroid, normal) -> normal.y() > 0.5)
                .withBoundaryGroup("mirrors", (centroid, normal) -> normal.y() < -0.5 || Math.abs(normal.z()) > 0.5);
    }

    /** The half slit under a pressure gradient. */
    static StokesProblem.Builder driven(PolyMesh half, double gradient) {
        return StokesProblem.on(half)
                .pressure("inlet", gradient)
                .pressure("outlet", 0)
                .noSlip("wall")
                .slip("mirrors");
    }

    /** The flux through half a slit: the integral of {@code (G^2 - stress^2) / (2 G^2)} over the shear rate. */
    static double flux(Rheology law, double gradient) {
        DoubleUnaryOperator stress = rate -> rate * law.viscosity(rate, 0, 0, 0);
        double low = 1e-40;
        double high = 1e40;
        for (int i = 0; i < 100; i++) {
            double middle = Math.sqrt(low * high);
            low = stress.applyAsDouble(middle) < gradient ? middle : low;
            high = stress.applyAsDouble(middle) < gradient ? high : middle;
        }
        int points = 20_000;
        double sum = 0;
        for (int i = 0; i < points; i++) {
            sum += 1 - Math.pow(stress.applyAsDouble((i + 0.5) * high / points) / gradient, 2);
        }
        return sum * high / points / 2;
    }

    /** The sum of the forces on all groups. */
    static Vector3 totalForce(StokesSolution flow) {
        return flow.problem().mesh().boundaryGroups().stream().map(flow::force).reduce(Vector3.ZERO, Vector3::plus);
    }
}
