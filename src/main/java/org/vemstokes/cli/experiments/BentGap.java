package org.vemstokes.cli.experiments;

import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** A gap between two like waves, two hexahedra wide and two thick, under a unit pressure drop. Its flux is known from lubrication theory. */
record BentGap(int cells, double aspectRatio) {
    private static final double AMPLITUDE = 0.02;
    private static final int ACROSS = 2;

    StokesProblem problem() {
        MeshBuilder builder = PolyMesh.builder();
        int y = cells + 1;
        int z = y * (ACROSS + 1);
        for (int vertex = 0; vertex < z * (ACROSS + 1); vertex++) {
            double along = (double) (vertex % y) / cells;
            int row = vertex % z / y;
            int layer = vertex / z;
            builder.addVertex(
                    along,
                    width() * row / ACROSS,
                    AMPLITUDE * Math.cos(2 * Math.PI * along) + thickness() * layer / ACROSS);
        }
        for (int cell = 0; cell < cells * ACROSS * ACROSS; cell++) {
            int v = cell % cells + cell / cells % ACROSS * y + cell / cells / ACROSS * z;
            builder.addCell(
                    CellShape.HEXAHEDRON, v, v + 1, v + 1 + y, v + y, v + z, v + 1 + z, v + 1 + y + z, v + y + z);
        }
        PolyMesh mesh = builder.build()
                .withBoundaryGroup("inlet", (centre, normal) -> normal.x() < -0.9)
                .withBoundaryGroup("outlet", (centre, normal) -> normal.x() > 0.9)
                .withBoundaryGroup("sides", (centre, normal) -> Math.abs(normal.y()) > 0.9)
                .withBoundaryGroup("walls", (centre, normal) -> Math.abs(normal.z()) > 0.9);
        return StokesProblem.on(mesh)
                .pressure("inlet", 1)
                .pressure("outlet", 0)
                .slip("sides")
                .noSlip("walls")
                .build();
    }

    /** A flow's flux over the theory's, in which a slope s raises the resistance by the factor (1 + s^2)^2. */
    double fluxRatio(StokesSolution flow) {
        double squaredSlope = Math.pow(2 * Math.PI * AMPLITUDE, 2);
        double resistance = 12 * (1 + squaredSlope + 3 * squaredSlope * squaredSlope / 8);
        return flow.flux("outlet") * resistance / (width() * Math.pow(thickness(), 3));
    }

    private double width() {
        return (double) ACROSS / cells;
    }

    private double thickness() {
        return width() / aspectRatio;
    }
}
