package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Unsteady flow. */
class TimeStepsTest {
    /** The flux through half a slit of width 2 after a start from rest, over its steady value. */
    private static double startUp(double viscousTime) {
        double sum = 0;
        for (int n = 1; n < 200; n += 2) {
            sum += Math.exp(-n * n * Math.PI * Math.PI * viscousTime / 4) / Math.pow(n, 4);
        }
        return 1 - 96 / Math.pow(Math.PI, 4) * sum;
    }

    private static TimeSteps steps(double end, int count) {
        return TimeSteps.until(end, end / count)
                .withListener(
                        (time, flow) -> assertThat(flow.report().divergence()).isLessThan(1e-10));
    }

    @Test
    void aStartFromRestConvergesAtSecondOrder() {
        StokesProblem slit = Slits.driven(Slits.half(6, 1), 3).density(2).build();
        IntToDoubleFunction error = count ->
                Math.abs(Flows.DIRECT.withDegree(3).solve(slit, steps(1, count)).flux("outlet") - startUp(0.5));
        double[] errors = IntStream.of(10, 20, 40).mapToDouble(error).toArray();
        assertThat(errors[0] / errors[1]).isBetween(3.4, 4.8);
        assertThat(errors[1] / errors[2]).isBetween(3.4, 4.8);
    }

    @Test
    void ethierAndSteinmansFlowConvergesAtSecondOrder() {
        PolyMesh mesh = Meshes.cube(2);
        ExactSolution start =
                BenchmarkProblems.ethierSteinman(mesh, 1, 0).exactSolution().orElseThrow();
        IntToDoubleFunction error = count -> Solves.errors(Flows.DIRECT
                        .withDegree(5)
                        .solve(
                                time -> BenchmarkProblems.ethierSteinman(mesh, 1, time),
                                steps(0.5, count)
                                        .withInitial(
                                                (x, y, z) -> start.at(x, y, z).velocity())))
                .relative()
                .velocityL2();
        assertThat(error.applyAsDouble(5) / error.applyAsDouble(10)).isBetween(3.4, 5.0);
    }

    /** The flow {@code cos(t) (y^2, x, 0)} has no error in space, and its convection is no gradient. */
    @Test
    void convectionAndDragAreOfSecondOrderOnRanks() throws Exception {
        PolyMesh mesh = Meshes.cube(2);
        DoubleFunction<StokesProblem> problems = t -> {
            double a = Math.cos(t);
            StokesProblem.Builder builder = StokesProblem.on(mesh)
                    .density(3)
                    .permeability(1)
                    .force((x, y, z) -> Vector3.of(y * y, x, 0)
                            .times(a - 3 * Math.sin(t))
                            .plus(Vector3.of(6 * a * a * x * y - 2 * a, 3 * a * a * y * y, 0)));
            mesh.boundaryGroups()
                    .forEach(group -> builder.velocity(group, (x, y, z) -> Vector3.of(a * y * y, a * x, 0)));
            return builder.build();
        };
        Vector3 exact = Vector3.of(-3 * Math.cos(1), 0, 0);
        List<Double> ratios = ThreadRanks.run(2, Flows.QUIET.withSubdomains(2), (solver, rank) -> {
            IntToDoubleFunction error =
                    count -> solver.solve(problems, steps(1, count).withInitial((x, y, z) -> Vector3.of(y * y, x, 0)))
                            .force("ymax")
                            .minus(exact)
                            .norm();
            return error.applyAsDouble(40) / error.applyAsDouble(80);
        });
        assertThat(ratios).allSatisfy(ratio -> assertThat(ratio).isBetween(3.4, 4.8));
    }

    @Test
    void massHoldsAPlugAndTheMatrixIsFactoredOnce() {
        StokesProblem plug = Flows.slipExcept(Meshes.cube(2), "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .density(4)
                .build();
        List<ProgressListener.Phase> phases = new ArrayList<>();
        StokesSolver solver = Flows.DIRECT.withListener(new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                phases.add(phase);
            }
        });
        List<Double> times = new ArrayList<>();
        StokesSolution last = solver.solve(plug, TimeSteps.until(1, 0.3).withListener((time, flow) -> {
            times.add(time);
            assertThat(flow.flux("xmax")).isCloseTo(time / 4, within(1e-12));
        }));
        assertThat(times).containsExactly(0.25, 0.5, 0.75, 1.0);
        assertThat(phases).containsOnlyOnce(ProgressListener.Phase.SETUP);
        assertThat(last.report().warnings()).isEmpty();
        assertThat(last.checkAccuracy().flux("xmax")).isLessThan(1e-10);
    }

    @Test
    void aThinningFluidSettlesToItsSteadyFlow() {
        StokesProblem slit = Slits.driven(Slits.half(4, 1), 1)
                .rheology(Rheology.powerLaw(1, 0.5))
                .build();
        Solves.assertAgree(Flows.DIRECT.solve(slit, steps(20, 20)), Flows.DIRECT.solve(slit), 1e-5);
    }

    @Test
    void anUnstableRunGivesAdviceAndNoResult() {
        StokesProblem cavity = BenchmarkProblems.cavity(Meshes.cube(3))
                .viscosity(1e-3)
                .density(1)
                .build();
        assertThatThrownBy(() -> Flows.DIRECT.solve(cavity, TimeSteps.until(200, 4)))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContainingAll("unstable", "shorter time step");
    }

    @Test
    void aSuddenStartInTheMiddleOfARunIsNoInstability() {
        PolyMesh mesh = Meshes.cube(3);
        DoubleFunction<StokesProblem> from = t -> Flows.noSlipExcept(mesh, "zmax")
                .velocity("zmax", Vector3.of(t > 0 ? 1 : 0, 0, 0))
                .density(50)
                .build();
        StokesSolution late = Flows.DIRECT.solve(t -> from.apply(t - 2.1), TimeSteps.until(30, 0.25));
        Solves.assertAgree(late, Flows.DIRECT.solve(from.apply(1)), 1e-5);
    }

    @Test
    void theMatrixMustNotChangeInTime() {
        PolyMesh mesh = Slits.half(1, 1);
        assertThatThrownBy(() -> Flows.DIRECT.solve(
                        t -> Slits.driven(mesh, 1).viscosity(1 + t).build(), steps(1, 2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("viscosity at t =");
    }
}
