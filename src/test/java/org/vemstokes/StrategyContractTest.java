package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Flows.QUIET;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** What every solver must do. Each flow is held against a closed form, or against the direct solver's where there is none. */
@ParameterizedClass
@MethodSource("org.vemstokes.Solves#solverNames")
record StrategyContractTest(String name) {
    private static final PolyMesh MESH = Meshes.cvt(24);

    /** A hundred roundings of the largest flux. */
    private static final double ROUNDING = 1e-13;

    private StokesSolver solver() {
        return Solves.named(QUIET, name);
    }

    private StokesSolution checked(StokesSolution flow) {
        assertThat(flow.report().solver()).isEqualTo(name);
        assertThat(flow.report().divergence()).isLessThan(ROUNDING);
        return flow;
    }

    private void assertAsDirect(StokesProblem problem) {
        Solves.assertAgree(checked(solver().solve(problem)), Flows.DIRECT.solve(problem), 1e-5);
    }

    private static StokesProblem.Builder walls() {
        return StokesProblem.on(MESH).noSlip("ymin").noSlip("ymax").slip("zmin").slip("zmax");
    }

    @Test
    void poiseuillesFlowHasItsFlux() {
        assertThat(checked(solver().solve(Flows.channel(MESH).build())).flux("xmax"))
                .isCloseTo(1.0 / 12, within(1e-7));
    }

    @Test
    void aRoughSolveStillHasExactFluxes() {
        StokesSolution rough = checked(solver().withTolerance(0.1).solve(BenchmarkProblems.trig(MESH)));
        assertThat(MESH.boundaryGroups().stream().mapToDouble(rough::flux).sum())
                .isCloseTo(0, within(ROUNDING));
    }

    @Test
    void aFlowRateIsABorder() {
        StokesSolution flow = checked(solver().solve(
                        walls().flowRate("xmin", 2).pressure("xmax", 101_325).build()));
        assertThat(flow.flux("xmax")).isCloseTo(2, within(1e-12));
        assertThat(flow.meanPressure("xmin")).isCloseTo(101_325 + 24, within(1e-4));
    }

    @Test
    void soIsAFreeMotion() {
        assertAsDirect(Flows.slipExcept(MESH, "xmin", "xmax")
                .pressure("xmin", 0)
                .pressure("xmax", 0)
                .force((x, y, z) -> Vector3.of(Math.cos(Math.PI * y), 0, 0))
                .build());
    }

    @Test
    void eachClosedBodyHasASingularPressure() {
        MeshBuilder two = Shapes.add(PolyMesh.builder(), MESH, point -> point, "");
        Shapes.add(two, Meshes.cube(3), point -> point.plus(Vector3.of(2, 0, 0)), "far ");
        assertAsDirect(Flows.noSlipExcept(two.build())
                .force((x, y, z) -> Vector3.of(Math.sin(3 * z), 0, x * y))
                .build());
    }

    @Test
    void aWarmStartChangesTheWorkAndNotTheFlow() {
        StokesProblem problem = BenchmarkProblems.trig(MESH);
        PreparedSolver prepared = solver().prepare(problem);
        StokesSolution cold = checked(prepared.solve(problem));
        StokesSolution warm =
                checked(prepared.solve(problem, solver().withTolerance(1e-5).solve(problem)));
        Solves.assertAgree(warm, cold, 1e-5);
        assertThat(warm.report().iterations())
                .isLessThanOrEqualTo(2 * cold.report().iterations() / 3);
    }

    @Test
    void newtonsMethodFindsARheologyWithInertia() {
        assertAsDirect(walls().flowRate("xmin", 1)
                .pressure("xmax", 0)
                .force((x, y, z) -> Vector3.of(0, 10 * z, 0))
                .rheology(Rheology.powerLaw(1, 0.6))
                .density(5)
                .build());
    }

    @Test
    void everyTimeStepHasExactFluxes() {
        StokesProblem cavity = BenchmarkProblems.cavity(MESH).density(3).build();
        TimeSteps steps = TimeSteps.until(0.2, 0.05);
        Solves.assertAgree(
                solver().solve(cavity, steps.withListener((time, flow) -> checked(flow))),
                Flows.DIRECT.solve(cavity, steps),
                1e-5);
    }

    @Test
    void concurrentCallsGetTheBitsOfOneThread() {
        IntFunction<StokesProblem> problems = i -> Flows.channel(MESH)
                .force((x, y, z) -> Vector3.of(Math.sin(i * z), 0, 0))
                .build();
        PreparedSolver shared = solver().withPool(new ForkJoinPool(3)).prepare(problems.apply(0));
        PreparedSolver alone = solver().withPool(new ForkJoinPool(1)).prepare(problems.apply(0));
        ExecutorService callers = Executors.newFixedThreadPool(4);
        try {
            List<CompletableFuture<StokesSolution>> flows = IntStream.range(1, 7)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> shared.solve(problems.apply(i)), callers))
                    .toList();
            for (int i = 1; i < 7; i++) {
                assertThat(Solves.velocities(checked(flows.get(i - 1).join())))
                        .isEqualTo(Solves.velocities(alone.solve(problems.apply(i))));
            }
        } finally {
            callers.shutdown();
        }
    }
}
