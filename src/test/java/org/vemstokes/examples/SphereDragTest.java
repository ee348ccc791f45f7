package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

class SphereDragTest {
    @Test
    void aSphereMovesAndTurnsInsideAnother() {
        PolyMesh mesh = Meshes.read(Path.of("datasets/sphere.msh")).withWalls(Walls.SMOOTH);
        StokesProblem problem = StokesProblem.on(mesh)
                .velocity("sphere", (x, y, z) -> Vector3.of(-y, x, 1))
                .noSlip("outer")
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        double drag = -flow.force("sphere").z();
        double torque = -flow.torque("sphere", Vector3.ZERO).z();

        double a = 0.5;
        double r = a / 2;
        double walls =
                (1 - Math.pow(r, 5)) / (1 - 2.25 * r + 2.5 * Math.pow(r, 3) - 2.25 * Math.pow(r, 5) + Math.pow(r, 6));
        assertThat(flow.report().warnings()).isEmpty();
        assertThat(drag).isCloseTo(6 * Math.PI * a * walls, withinPercentage(1));
        assertThat(torque).isCloseTo(8 * Math.PI * a * a * a / (1 - r * r * r), withinPercentage(1));
    }
}
