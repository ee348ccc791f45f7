package org.vemstokes.internal.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.Meshes;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PartialEigensolver;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The identities that define each projector, on cells of every awkward kind. */
class ProjectorTest {
    /** A U-shaped prism that does not hold its own centroid, squeezed and sheared. */
    private static PolyMesh horseshoe(double height) {
        double[][] outline = {{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
        MeshBuilder builder = PolyMesh.builder();
        int[][] faces = new int[10][];
        for (int i = 0; i < 16; i++) {
            double[] p = outline[i % 8];
            double z = i < 8 ? 0 : height;
            builder.addVertex(p[0] + 0.3 * z, p[1], z + 0.2 * p[0]);
            faces[i % 8] = new int[] {i % 8, (i + 1) % 8, (i + 1) % 8 + 8, i % 8 + 8};
        }
        faces[8] = IntStream.range(0, 8).toArray();
        faces[9] = IntStream.range(8, 16).toArray();
        builder.addPolyhedron(faces);
        return builder.build();
    }

    static Stream<VirtualSpace> spaces() {
        return Stream.of(Meshes.cvt(9), Meshes.octa(1), horseshoe(1), horseshoe(0.01))
                .flatMap(mesh ->
                        IntStream.rangeClosed(2, 5).mapToObj(k -> new VirtualSpace(mesh, k, Parallel.serial())));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void meansOfMonomialsAgreeWithQuadrature(VirtualSpace space) {
        CellIntegrals integrals = local(space).integrals;
        double[] means = new double[integrals.means.length];
        double[] values = new double[means.length];
        space.loadRule.onCell(space.mesh, 0, (x, y, z, weight) -> {
            space.spatial.evaluate(integrals.frame.coordinates(Vector3.of(x, y, z), new double[3]), values);
            Matrices.addScaled(weight / space.mesh.cellVolume(0), values, means);
        });
        assertThat(integrals.means).containsExactly(means, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theFaceProjectionKeepsPolynomialsAndGivesTheirMoments(VirtualSpace space) {
        for (int f = 0; f < space.mesh.cellSize(0); f++) {
            int face = space.mesh.cellFace(0, f);
            FaceSpace local = new FaceSpace(space, face);
            double[][] unknowns = new double[local.nodes.length][local.projection.length];
            for (int i = 0; i < local.pointCount(); i++) {
                space.planar.evaluate(
                        local.frame.coordinates(
                                space.positionAt(local.nodes[i], Quadrature.faceAnchor(space.mesh, face)),
                                new double[2]),
                        unknowns[i]);
            }
            System.arraycopy(local.orthonormalMoments, 0, unknowns, local.pointCount(), space.nodesPerFace());
            assertClose(Product.of(local.projection, unknowns), identity(local.projection.length));
            assertClose(
                    Product.of(local.moments, unknowns),
                    space.planar.mass(local.means, space.degree + 1, space.degree));
        }
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theCellProjectionsKeepPolynomials(VirtualSpace space) {
        CellSpace local = local(space);
        double[][] unknowns = Matrices.transpose(local.polynomialUnknowns(), local.size());
        int count = space.spatial.count(space.degree);
        assertClose(Product.of(local.h1Projection(), unknowns), identity(3 * count));
        double[][] l2 = Product.of(local.l2Projection(), unknowns);
        assertClose(l2, identity(3 * count));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theProjectedGradientOfAPolynomialIsItsGradient(VirtualSpace space) {
        CellSpace local = local(space);
        double[][] unknowns = Matrices.transpose(local.polynomialUnknowns(), local.size());
        int count = space.spatial.count(space.degree);
        for (int c = 0; c < 3; c++) {
            for (int axis = 0; axis < 3; axis++) {
                double[][] rows = new double[local.scalar.orthonormal.length][local.size()];
                for (int q = 0; q < rows.length; q++) {
                    local.lift(c, 1, local.scalar.gradient[axis][q], rows[q]);
                }
                double[][] gradient = Product.of(rows, unknowns);
                Triangular.solve(Block.of(local.scalar.orthonormal), gradient.length, Block.of(gradient), 3 * count);
                double[][] expected = new double[gradient.length][3 * count];
                for (int m = 0; m < count; m++) {
                    expected[space.spatial.lowered(m, axis)][c * count + m] = space.spatial.exponent(m, axis)
                            / local.integrals.frame.spreads()[axis];
                }
                assertClose(gradient, expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void onlyTheSixRigidMotionsCostNoEnergy(int degree) {
        for (PolyMesh mesh : List.of(Meshes.cvt(9), Meshes.octa(1), horseshoe(1))) {
            assertThat(PartialEigensolver.below(1e-10, stiffness(mesh, degree)).length)
                    .isEqualTo(6);
            assertThat(PartialEigensolver.below(1e-5, stiffness(mesh, degree)).length)
                    .isEqualTo(6);
        }
    }

    /** Squeezing fluid out of a gap costs the inverse cube of its height. The stabilisation must not add to that. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void flatCellsAreNoStifferThanLubricationTheoryMakesThem(int degree) {
        double[] largest = Stream.of(0.01, 0.001)
                .map(height -> stiffness(horseshoe(height), degree))
                .mapToDouble(matrix -> IntStream.range(0, matrix.length)
                        .mapToDouble(i -> matrix[i][i])
                        .max()
                        .orElseThrow())
                .toArray();
        assertThat(Math.log10(largest[1] / largest[0])).isCloseTo(3, within(0.2));
    }

    private static double[][] stiffness(PolyMesh mesh, int degree) {
        return new ElementMatrices(new VirtualSpace(mesh, degree, Parallel.serial()), 0)
                .stiffness(new Stabiliser.Trace());
    }

    private static CellSpace local(VirtualSpace space) {
        return new CellSpace(space, Reach.VELOCITY, 1).moveTo(0, node -> Frame.CARTESIAN);
    }

    private static double[][] identity(int order) {
        double[][] identity = new double[order][order];
        IntStream.range(0, order).forEach(i -> identity[i][i] = 1);
        return identity;
    }

    private static void assertClose(double[][] actual, double[][] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(1e-7));
        }
    }
}
