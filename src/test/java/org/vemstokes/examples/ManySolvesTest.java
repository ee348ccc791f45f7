package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.Meshes;
import org.vemstokes.PreparedSolver;
import org.vemstokes.ProgressListener;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class ManySolvesTest {
    @Test
    void oneSetUpServesManyLoads() {
        PolyMesh mesh = Meshes.cvt(50);
        StokesProblem.Builder channel = StokesProblem.on(mesh)
                .pressure("xmin", 0)
                .pressure("xmax", 0)
                .noSlip("ymin")
                .noSlip("ymax")
                .slip("zmin")
                .slip("zmax");
        PreparedSolver prepared = StokesSolver.withDefaults().prepare(channel.build());
        double[] fluxes = new double[4];
        for (int load = 0; load < fluxes.length; load++) {
            StokesProblem problem = channel.force(Vector3.of(load, 0, 0)).build();
            fluxes[load] = prepared.solve(problem).flux("xmax");
        }

        assertThat(fluxes).containsExactly(new double[] {0, 1.0 / 12, 2.0 / 12, 3.0 / 12}, within(1e-7));

        StokesProblem base = channel.force(Vector3.of(0, 0, 0)).build();
        for (int drop = 0; drop < fluxes.length; drop++) {
            StokesProblem.Builder next = base.toBuilder().clearCondition("xmin");
            fluxes[drop] = prepared.solve(next.pressure("xmin", drop).build()).flux("xmax");
        }

        assertThat(fluxes).containsExactly(new double[] {0, 1.0 / 12, 2.0 / 12, 3.0 / 12}, within(1e-7));
    }

    @Test
    void aListenerFollowsTheSolve() {
        StokesProblem problem = BenchmarkProblems.cavity(Meshes.cube(4)).build();

        List<Double> residuals = new ArrayList<>();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void iteration(int count, double residual) {
                residuals.add(residual);
            }
        };
        StokesSolver solver = StokesSolver.withDefaults().withSubdomains(4).withListener(listener);
        int iterations = solver.solve(problem).report().iterations();

        assertThat(residuals).isNotEmpty().hasSize(iterations);
    }
}
