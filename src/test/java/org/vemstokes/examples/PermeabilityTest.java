package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Walls;

class PermeabilityTest {
    @Test
    @Tag("slow")
    void ofASimpleCubicPack() {
        PolyMesh mesh = Meshes.read(Path.of("datasets/sphere-pack.msh")).withWalls(Walls.SMOOTH);
        StokesProblem problem = StokesProblem.on(mesh)
                .pressure("inlet", 1)
                .pressure("outlet", 0)
                .slip("sides")
                .noSlip("sphere")
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        double permeability = flow.flux("outlet"); // times viscosity * length / (area * drop), here 1

        // The multiple of Stokes's drag, between two rows of Zick and Homsy's table (1982) as Basilisk's tests give it.
        double solid = 4 * Math.PI / 3 * Math.pow(0.4, 3);
        double drag = 7.442 * Math.pow(15.4 / 7.442, (solid - 0.216) / (0.343 - 0.216));
        assertThat(permeability).isCloseTo(1 / (6 * Math.PI * 0.4 * drag), withinPercentage(3));
        assertThat(flow.report().warnings()).isEmpty();
        assertThat(flow.force("sphere").z()).isCloseTo(1, within(1e-6));
        assertThat(flow.dissipation()).isCloseTo(permeability, withinPercentage(2));
    }
}
