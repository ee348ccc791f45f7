package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vemstokes.FluidShape;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;

class BifurcationTest {
    @Test
    @Tag("slow")
    void fromASurfaceToTheFlowSplit() {
        PolyMesh mesh =
                FluidShape.inside(Path.of("datasets/bifurcation.stl")).mesh().scaled(1e-3);
        StokesProblem problem = StokesProblem.on(mesh)
                .viscosity(3.5e-3)
                .flowRate("opening1", 1e-7)
                .pressure("opening2", 0)
                .pressure("opening3", 0)
                .noSlip("wall")
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        double split = flow.flux("opening2") / 1e-7;

        assertThat(split).isCloseTo(resistance(1.2) / (resistance(1.2) + resistance(1.6)), withinPercentage(2));
        assertThat(flow.report().warnings()).isEmpty();
        double[] sums = new double[2];
        for (int face : mesh.boundaryFaces("wall")) {
            double area = mesh.faceCentroid(face).x() < -5e-3 ? mesh.faceArea(face) : 0;
            sums[0] += area * flow.wallShearStress(face).x();
            sums[1] += area;
        }
        assertThat(sums[0] / sums[1]).isCloseTo(4 * 3.5e-3 * 1e-7 / (Math.PI * Math.pow(2e-3, 3)), withinPercentage(2));
    }

    /** By lubrication theory, up to a factor: a taper over 7 mm from a radius of 2 mm, and then 11 mm of tube. */
    private static double resistance(double radius) {
        return 7 * (Math.pow(radius, -3) - Math.pow(2, -3)) / (3 * (2 - radius)) + 11 * Math.pow(radius, -4);
    }
}
