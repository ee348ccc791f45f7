package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.Particles;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;

class MixerTest {
    @Test
    @Tag("slow")
    void twoStreamsMixByDiffusionAlone(@TempDir Path folder) {
        PolyMesh mesh = Meshes.read(Path.of("datasets/mixer.msh"));
        StokesProblem problem = StokesProblem.on(mesh)
                .viscosity(1e-3)
                .flowRate("a", 1e-12)
                .flowRate("b", 1e-12)
                .pressure("outlet", 0)
                .noSlip("wall")
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        Map<String, Integer> counts = Map.of("a", 2000, "b", 2000);
        Particles carried = flow.tracer().withPaths().release(counts);
        Particles diffused = flow.tracer().withDiffusivity(4e-10).release(counts);
        carried.writeVtp(folder.resolve("paths.vtp"));
        double index = diffused.mixing().get("outlet");

        assertThat(carried.exits("a")).isEqualTo(Map.of("outlet", 2000));
        assertThat(carried.mixing().get("outlet")).isLessThan(0.1);
        assertThat((diffused.meanTime("a") + diffused.meanTime("b")) / 2)
                .isCloseTo(mesh.volume() / 2e-12, withinPercentage(3));
        // A plug flow in a straight channel of this length gives 0.45, and the baffles bring the streams closer.
        assertThat(index).isBetween(0.45, 0.8);
    }
}
