package org.vemstokes;

import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;

import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class ConditionsOnAnySolverTest {
    static Stream<Named<StokesProblem>> problems() {
        PolyMesh mesh = Meshes.cube(3);
        VectorField stirring =
                (x, y, z) -> Vector3.of(Math.cos(Math.PI * y), Math.sin(2 * Math.PI * x), Math.cos(2 * Math.PI * x));
        return Stream.of(
                Named.of(
                        "a flow rate, partial slip and a period",
                        StokesProblem.on(mesh)
                                .force(stirring)
                                .flowRate("xmin", 0.1)
                                .pressure("xmax", 0)
                                .partialSlip("ymin", 0.2)
                                .noSlip("ymax")
                                .periodic("zmin", "zmax")
                                .build()),
                Named.of(
                        "free motions",
                        StokesProblem.on(mesh)
                                .force(stirring)
                                .periodic("xmin", "xmax")
                                .slip("ymin")
                                .slip("ymax")
                                .periodic("zmin", "zmax")
                                .build()));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void allSolversAndRanksAgree(StokesProblem problem) throws InterruptedException, ExecutionException {
        StokesSolution expected = DIRECT.solve(problem);
        Solves.assertAgree(
                QUIET.withMethod(SolverMethod.BLOCK_SCHUR).withTolerance(1e-10).solve(problem), expected, 1e-6);
        Solves.assertAgree(QUIET.withSubdomains(27).withLevels(3).solve(problem), expected, 1e-6);
        for (StokesSolution flow :
                ThreadRanks.run(2, QUIET.withSubdomains(6), (solver, rank) -> solver.solve(problem))) {
            Solves.assertAgree(flow, expected, 1e-6);
            Flows.assertClose(flow.force("ymin"), expected.force("ymin"), 1e-6);
        }
    }
}
