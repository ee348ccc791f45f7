package org.vemstokes.vem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.Faces;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The identities between the matrices that an element offers. */
class VirtualElementTest {
    private static final PolyMesh MESH = Meshes.cvt(6);

    static Stream<VirtualElement> elements() {
        return IntStream.rangeClosed(2, 4)
                .mapToObj(degree -> VirtualElementSpace.of(MESH, degree).element(1));
    }

    @ParameterizedTest
    @MethodSource("elements")
    void projectorsKeepPolynomialsAndDifferentiateThem(VirtualElement element) {
        Matrix interpolation = element.interpolation();
        Vector field = new DenseVector(
                new Random(1).doubles(interpolation.numColumns()).toArray());
        Vector unknowns = times(interpolation, field);
        assertThat(times(element.h1Projector(), unknowns).add(-1, field).norm(Vector.Norm.Infinity))
                .isLessThan(1e-9);
        assertThat(times(element.l2Projector(), unknowns).add(-1, field).norm(Vector.Norm.Infinity))
                .isLessThan(1e-9);

        Vector3 point = MESH.cellCentroid(1).plus(Vector3.of(0.02, 0.03, -0.01));
        Vector3 step = Vector3.of(0, 0, 1e-5);
        double slope =
                (value(element, field, 3, 1, point.plus(step)) - value(element, field, 3, 1, point.minus(step))) / 2e-5;
        assertThat(value(element, times(element.gradientProjector(), unknowns), 9, 5, point))
                .isCloseTo(slope, within(1e-5));

        List<Unknown> meanings = element.unknowns();
        double outflow = 0;
        for (int i = 0; i < meanings.size(); i++) {
            Unknown meaning = meanings.get(i);
            if (meaning.kind() == Unknown.Kind.VERTEX_VALUE) {
                assertThat(unknowns.get(i))
                        .isCloseTo(
                                value(element, field, 3, meaning.component(), MESH.vertex(meaning.entity())),
                                within(1e-9));
            } else if (meaning.kind() == Unknown.Kind.FACE_MOMENT && meaning.index() == 0) {
                int face = meaning.entity();
                outflow += (MESH.faceOwner(face) == 1 ? 1 : -1)
                        * MESH.faceArea(face)
                        * MESH.faceNormal(face).get(meaning.component())
                        * unknowns.get(i);
            }
        }
        assertThat(times(element.divergence(), unknowns).get(0)).isCloseTo(outflow, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("elements")
    void theStiffnessIsTheConsistentPartPlusTheStabilisationOfTheRest(VirtualElement element) {
        Vector x =
                new DenseVector(new Random(2).doubles(element.unknowns().size()).toArray());
        Vector rest = x.copy().add(-1, times(element.interpolation(), times(element.h1Projector(), x)));
        for (Stabilisation stabilisation : List.of(Stabilisation.TRACE, Stabilisation.D_RECIPE)) {
            assertThat(x.dot(times(element.stiffness(stabilisation), x)))
                    .isCloseTo(
                            2 * x.dot(times(element.consistentPart(), x))
                                    + rest.dot(times(stabilisation.matrix(element), rest)),
                            withinPercentage(1e-7));
        }
    }

    @Test
    void theSolversOwnTraceIsTheOneThatIsOffered() {
        StokesProblem problem = BenchmarkProblems.trig(MESH);
        StokesSolver solver = StokesSolver.withDefaults().withDegree(3).withFaces(Faces.SERENDIPITY);
        Matrix given = solver.withStabilisation(element -> Stabilisation.TRACE.matrix(element))
                .assemble(problem)
                .matrix();
        Matrix own = solver.assemble(problem).matrix();
        assertThat(new DenseMatrix(given).add(-1, own).norm(Matrix.Norm.Maxvalue))
                .isLessThan(1e-10 * own.norm(Matrix.Norm.Maxvalue));
    }

    @Test
    void aStabilisationOfTheWrongSizeIsRefused() {
        assertThatThrownBy(() -> StokesSolver.withDefaults()
                        .withStabilisation(element -> new DenseMatrix(3, 3))
                        .solve(BenchmarkProblems.trig(MESH)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("is 3 by 3");
    }

    private static Vector times(Matrix matrix, Vector x) {
        return matrix.mult(x, new DenseVector(matrix.numRows()));
    }

    private static double value(
            VirtualElement element, Vector coefficients, int components, int component, Vector3 point) {
        int count = coefficients.size() / components;
        Vector monomials = element.monomials(point);
        return IntStream.range(0, count)
                .mapToDouble(m -> coefficients.get(component * count + m) * monomials.get(m))
                .sum();
    }
}
