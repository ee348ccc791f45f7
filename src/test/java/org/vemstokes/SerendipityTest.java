package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Faces with fewer moments hold the same polynomials, with fewer unknowns. */
class SerendipityTest {
    private static final StokesSolver LEAN = Flows.QUIET.withFaces(Faces.SERENDIPITY);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void polynomialsStayExact(int degree) {
        for (PolyMesh mesh : List.of(
                Meshes.octa(1),
                Meshes.cvt(8),
                MappedBlock.of(2, 2, 2, p -> Shapes.turned(Vector3.of(p.x(), p.y(), 0.05 * p.z()))))) {
            StokesSolution flow = LEAN.withDegree(degree).solve(BenchmarkProblems.polynomial(mesh, degree));
            assertThat(Solves.worst(Solves.errors(flow).relative())).isLessThan(1e-8);
            assertThat(flow.report().faces()).isEqualTo(Faces.SERENDIPITY);
        }
    }

    /** The errors are those of an independent implementation in NumPy, which the lean faces leave unchanged on these meshes. */
    @ParameterizedTest
    @CsvSource({"cube:8,0.114", "cvt:125,0.268"})
    void aSmoothFlowIsAsAccurateAndFreeOfDivergence(String mesh, double error) {
        StokesSolution flow = LEAN.withSubdomains(8).solve(BenchmarkProblems.trig(Solves.mesh(mesh)));
        assertThat(Solves.errors(flow).absolute().velocityH1()).isCloseTo(error, withinPercentage(2));
        assertThat(flow.report().divergence()).isLessThan(1e-12);
        assertThat(flow.report().unknowns())
                .isEqualTo(VirtualSpace.unknownCount(flow.problem().mesh(), 2));
    }

    @Test
    void anInnerFaceKeepsOnlyItsFluxAndEverySolverAgrees() {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(3));
        LinearSystem system = LEAN.assemble(problem);
        assertThat(system.rightHandSide().size())
                .isEqualTo(Flows.QUIET.assemble(problem).rightHandSide().size() - 2 * 54);
        StokesSolution direct = LEAN.solve(problem);
        Vector residual = system.matrix().multAdd(-1, system.unknownsOf(direct), system.rightHandSide());
        assertThat(residual.norm(Vector.Norm.Two)).isLessThan(1e-12);
        Solves.assertAgree(
                LEAN.withMethod(SolverMethod.BLOCK_SCHUR).withTolerance(1e-11).solve(problem), direct, 1e-7);
    }
}
