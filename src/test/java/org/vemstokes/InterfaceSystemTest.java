package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.bddc.InterfaceGroup;
import org.vemstokes.bddc.InterfaceSystem;
import org.vemstokes.krylov.KrylovResult;
import org.vemstokes.krylov.KrylovSolver;
import org.vemstokes.krylov.Operator;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.saddle.SaddleFactorisation;

/** The public operators against the assembled matrix, on turned Voronoi cells with slip walls, whose frames differ. */
class InterfaceSystemTest {
    private static final PolyMesh MESH = Shapes.mapped(Meshes.cvt(16), Shapes::turned);
    private static final StokesSolver SOLVER = StokesSolver.withDefaults().withSubdomains(4);

    private static StokesProblem problem(boolean open) {
        StokesProblem.Builder builder = open
                ? Flows.slipExcept(MESH, "xmin", "xmax")
                        .velocity("xmin", (x, y, z) -> Vector3.of(Math.exp(y * z), x, 0))
                        .pressure("xmax", 2)
                : Flows.slipExcept(MESH, "xmin").noSlip("xmin");
        return builder.force((x, y, z) -> Vector3.of(Math.sin(3 * y), 0, x * x))
                .viscosity((x, y, z) -> 3 + x)
                .build();
    }

    private static Vector random(int size, int seed) {
        return new DenseVector(new Random(seed).doubles(size, -1, 1).toArray());
    }

    private static void assertClose(Vector actual, Vector expected, double tolerance) {
        assertThat(actual.copy().add(-1, expected).norm(Vector.Norm.Two))
                .isLessThanOrEqualTo(tolerance * expected.norm(Vector.Norm.Two));
    }

    @ParameterizedTest
    @CsvSource({"true,VERTICES", "false,EDGES", "true,ADAPTIVE"})
    void bothKrylovMethodsFindTheDirectSolversFlow(boolean open, CoarseSpace space) {
        StokesProblem problem = problem(open);
        LinearSystem system = SOLVER.withCoarseSpace(space).assemble(problem);
        InterfaceSystem bddc = system.interfaceSystem();
        Vector b = system.rightHandSide();
        Vector g = bddc.condense(b);
        StokesSolution direct = Solves.DIRECT.solve(problem);
        for (KrylovResult result : List.of(
                KrylovSolver.conjugateGradients()
                        .withTolerance(1e-11)
                        .withPreconditioner(bddc.preconditioner())
                        .solve(bddc.operator(), g, bddc.benignStart(g)),
                KrylovSolver.gmres()
                        .withTolerance(1e-11)
                        .withPreconditioner(bddc.preconditioner())
                        .solve(bddc.operator(), g))) {
            Vector x = bddc.extend(result.solution(), b);
            assertClose(system.matrix().mult(x, b.copy()), b, 1e-9);
            StokesSolution flow = system.solution(x);
            Solves.assertAgree(flow, direct, 1e-7);
            assertThat(flow.force("xmin").minus(direct.force("xmin")).norm())
                    .isLessThan(1e-7 * direct.force("xmin").norm());
            assertThat(flow.report().warnings()).isEqualTo(direct.report().warnings());
        }
    }

    @Test
    void theOperatorsAreSymmetricAndRememberNothing() {
        InterfaceSystem bddc = SOLVER.assemble(problem(true)).interfaceSystem();
        Vector x = random(bddc.size(), 1);
        Vector y = random(bddc.size(), 2);
        for (Operator operator : List.of(bddc.operator(), bddc.preconditioner())) {
            Vector first = operator.apply(x);
            assertThat(operator.apply(y).dot(x)).isCloseTo(first.dot(y), withinPercentage(1e-7));
            assertClose(operator.apply(x), first, 0);
        }
        assertClose(x, random(bddc.size(), 1), 0);
    }

    @Test
    void theSubdomainsSumToTheMatrixAndShareTheGroups() {
        LinearSystem system = SOLVER.assemble(problem(true));
        List<LinearSystem.Subdomain> parts = system.subdomains();
        Matrix rest = new DenseMatrix(system.matrix());
        int[] holders = new int[rest.numRows()];
        for (LinearSystem.Subdomain part : parts) {
            int[] map = part.localToGlobal();
            Arrays.stream(map).forEach(unknown -> holders[unknown]++);
            part.matrix().forEach(entry -> rest.add(map[entry.row()], map[entry.column()], -entry.get()));
        }
        assertThat(rest.norm(Matrix.Norm.Maxvalue)).isLessThan(1e-12);
        assertThat(parts.stream().mapToInt(LinearSystem.Subdomain::pressures).sum())
                .isEqualTo(MESH.cellCount());

        InterfaceSystem bddc = system.interfaceSystem();
        assertThat(bddc.unknowns())
                .containsExactlyInAnyOrder(IntStream.range(0, holders.length)
                        .filter(i -> holders[i] > 1)
                        .toArray());
        assertThat(bddc.groups()).allMatch(group -> holders[group.unknowns()[0]] == group.subdomains().length);
        assertThat(bddc.groups().stream().mapToInt(InterfaceGroup::primalCount).sum())
                .isEqualTo(SOLVER.solve(problem(true)).report().primal());
    }

    @Test
    void aUsersOwnMatricesHaveAnInterfaceToo() {
        LinearSystem system = SOLVER.assemble(problem(true));
        Vector b = system.rightHandSide();
        BddcSolver.Builder builder = BddcSolver.builder(b.size()).pressures(MESH.cellCount());
        system.subdomains().forEach(part -> builder.subdomain(part.matrix(), part.localToGlobal()));
        InterfaceSystem bddc = builder.build().interfaceSystem();
        Vector g = bddc.condense(b);
        KrylovResult result = KrylovSolver.conjugateGradients()
                .withPreconditioner(bddc.preconditioner())
                .solve(bddc.operator(), g, bddc.benignStart(g));
        assertClose(system.matrix().mult(bddc.extend(result.solution(), b), b.copy()), b, 1e-7);
    }

    @Test
    void aClosedBoxWithTiltedSlipWallsIsFactoredThoughItsRowsHoldRoundingErrors() {
        LinearSystem system = SOLVER.assemble(problem(false));
        Vector x = SaddleFactorisation.of(system.matrix(), MESH.cellCount()).solve(system.rightHandSide());
        Solves.assertAgree(system.solution(x), Solves.DIRECT.solve(problem(false)), 1e-9);
    }

    @Test
    void oneSubdomainHasAnEmptyInterface() {
        LinearSystem system = SOLVER.withSubdomains(1).assemble(problem(true));
        InterfaceSystem bddc = system.interfaceSystem();
        Vector b = system.rightHandSide();
        Vector g = bddc.condense(b);
        KrylovResult result = KrylovSolver.conjugateGradients()
                .withPreconditioner(bddc.preconditioner())
                .solve(bddc.operator(), g, bddc.benignStart(g));
        assertThat(bddc.size()).isZero();
        assertClose(system.matrix().mult(bddc.extend(result.solution(), b), b.copy()), b, 1e-10);
    }

    @Test
    void aVectorThatSolvesNothingGivesAFlowWithAWarning() {
        LinearSystem system = Flows.QUIET.assemble(problem(true));
        Vector x = random(system.rightHandSide().size(), 3);
        StokesSolution flow = system.solution(x);
        assertClose(system.unknownsOf(flow), x, 1e-14);
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("does not solve"));
        assertThatThrownBy(() -> system.solution(new DenseVector(3)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("3 entries");
    }
}
