package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.BodyMotion;
import org.vemstokes.FluidShape;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.TimeSteps;
import org.vemstokes.WallShearAverage;
import org.vemstokes.Waveform;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

@Tag("slow")
class VesselsTest {
    /** Up to the peak. The vessel's own resistance is under a tenth of the outlets', which split the flow two to one. */
    @Test
    void aPulseThroughABifurcation(@TempDir Path folder) {
        PolyMesh mesh = FluidShape.inside(Path.of("datasets/bifurcation.stl"))
                .withCellSize(1.2)
                .mesh()
                .scaled(1e-3);
        double start = 0.1;
        double end = 0.2;
        Waveform pulse = Waveform.read(Path.of("datasets/pulse.csv"));
        WallShearAverage average = WallShearAverage.from(start);
        StokesSolution flow = StokesSolver.withDefaults()
                .solve(
                        t -> StokesProblem.on(mesh)
                                .viscosity(3.5e-3)
                                .density(1060)
                                .flowRate("opening1", 1e-6 * pulse.at(t))
                                .windkessel("opening2", 5e8, 1e-10, 4e9)
                                .windkessel("opening3", 1e9, 5e-11, 8e9)
                                .noSlip("wall")
                                .build(),
                        TimeSteps.until(end, 0.01).withListener(average));
        average.writeSurfaceVtu(flow, folder.resolve("wall.vtu"));

        assertThat(flow.flux("opening2") / flow.flux("opening3")).isCloseTo(2, withinPercentage(5));
        assertThat(folder.resolve("wall.vtu")).content().contains("oscillatoryShearIndex");
    }

    /** A sphere of radius 0.5 in one of 2 has a drag of 19.8386. Shear adds only a turn at half its rate, by symmetry. */
    @Test
    void aSphereInASphereSettlesAndTurns() {
        PolyMesh mesh = Meshes.read(Path.of("datasets/sphere.msh")).withWalls(Walls.SMOOTH);
        StokesProblem problem = StokesProblem.on(mesh)
                .velocity("outer", (x, y, z) -> Vector3.of(y, 0, 0))
                .freeBody("sphere", Vector3.of(0, 0, -19.8386))
                .build();
        BodyMotion ball = StokesSolver.withDefaults().solve(problem).bodies().get("sphere");

        assertThat(ball.velocity().minus(Vector3.of(0, 0, -1)).norm()).isLessThan(0.01);
        assertThat(ball.rotation().minus(Vector3.of(0, 0, -0.5)).norm()).isLessThan(0.005);
    }
}
