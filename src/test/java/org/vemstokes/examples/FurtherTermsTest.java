package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.Meshes;
import org.vemstokes.Rheology;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.TimeSteps;
import org.vemstokes.VtuSeries;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class FurtherTermsTest {
    @Test
    void eachTermInAChannel(@TempDir Path folder) {
        Function<PolyMesh, StokesProblem.Builder> channel = mesh -> StokesProblem.on(mesh)
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .noSlip("ymin")
                .noSlip("ymax")
                .slip("zmin")
                .slip("zmax");
        PolyMesh mesh = Meshes.cube(4);
        StokesSolver solver = StokesSolver.withDefaults();

        StokesProblem porous = channel.apply(mesh).permeability(0.01).build();
        double filtered = solver.solve(porous).flux("xmax");
        assertThat(filtered).isCloseTo(0.01 * (1 - 0.2 * Math.tanh(5)), withinPercentage(1));

        StokesProblem heated =
                channel.apply(mesh).viscosity((x, y, z) -> 1 + y).build().withSmoothViscosity();
        double warm = solver.solve(heated).flux("xmax");
        assertThat(warm).isCloseTo(1.5 - 1 / Math.log(2), withinPercentage(0.1));

        StokesProblem thinning =
                channel.apply(mesh).rheology(Rheology.powerLaw(1, 0.5)).build();
        double thinned = solver.solve(thinning).flux("xmax");
        assertThat(thinned).isCloseTo(1.0 / 32, withinPercentage(1));

        VtuSeries series = VtuSeries.at(folder.resolve("pulse.pvd"));
        StokesSolution last = solver.solve(
                t -> channel.apply(mesh)
                        .density(1)
                        .force(Vector3.of(Math.sin(t), 0, 0))
                        .build(),
                TimeSteps.until(2, 0.1).withListener(series::add));
        // The flow lags the force by a tenth of the viscous time.
        assertThat(last.flux("xmax")).isCloseTo((1 + Math.sin(1.9)) / 12, withinPercentage(1));
        assertThat(folder.resolve("pulse-000020.vtu")).exists();
    }

    @Test
    void inertiaShiftsTheCavitysVortex() {
        StokesProblem cavity =
                BenchmarkProblems.cavity(Meshes.cube(4)).density(100).build();
        StokesSolution flow = StokesSolver.withDefaults().solve(cavity);
        double rising = flow.velocity(Vector3.of(0.5, 0.5, 0.6)).z();
        // In creeping flow the vortex is centred, so that nothing rises above its middle.
        assertThat(rising).isGreaterThan(0.01);
    }
}
