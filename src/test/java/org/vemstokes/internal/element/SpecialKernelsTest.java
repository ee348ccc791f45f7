package org.vemstokes.internal.element;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.Faces;
import org.vemstokes.FlowState;
import org.vemstokes.Meshes;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The kernels for tetrahedra and for congruent cells give what the general one does, on any frames and faces. */
class SpecialKernelsTest {
    private static final VectorField FORCE =
            (x, y, z) -> Vector3.of(Math.sin(3 * y + z), Math.exp(x * z), Math.cos(2 * x - y));
    private static final Vector3 WEIGHT = Vector3.of(0.3, -0.2, 1);

    /** Five tetrahedra around an edge, moved at random and then stretched. */
    private static PolyMesh tetrahedra(Random random, double stretch) {
        MeshBuilder builder = PolyMesh.builder();
        for (int i = 0; i < 7; i++) {
            Vector3 at = i < 5 ? Vector3.of(Math.cos(1.26 * i), Math.sin(1.26 * i), 0) : Vector3.of(0, 0, 11 - 2 * i);
            builder.addVertex(
                    at.x() + random.nextDouble() / 3,
                    at.y() + random.nextDouble() / 3,
                    (at.z() + random.nextDouble() / 3) / stretch);
        }
        for (int i = 0; i < 5; i++) {
            builder.addCell(CellShape.TETRAHEDRON, i, (i + 1) % 5, 5, 6);
        }
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource({"FULL, 1, false", "SERENDIPITY, 1, false", "SERENDIPITY, 1, true", "FULL, 30, true"})
    void aTetrahedronInClosedForm(Faces faces, double stretch, boolean turned) {
        PolyMesh mesh = tetrahedra(new Random(7), stretch);
        // The general projections lose the square of the aspect ratio.
        assertThat(compare(mesh, 2, faces, turned, 1e-12 * stretch * stretch))
                .allMatch(cell -> !(cell.matrix() instanceof SymmetricMatrix));
    }

    @ParameterizedTest
    @CsvSource({"2, FULL, false", "2, SERENDIPITY, true", "3, SERENDIPITY, false"})
    void congruentCubesShareTheirMatrices(int degree, Faces faces, boolean turned) {
        List<CondensedCell> cells = compare(Meshes.cube(6), degree, faces, turned, 1e-12);
        assertThat(cells.stream().map(CondensedCell::matrix).distinct().count()).isLessThanOrEqualTo(turned ? 40 : 27);
    }

    private static List<CondensedCell> compare(
            PolyMesh mesh, int degree, Faces choice, boolean turned, double tolerance) {
        Parallel serial = Parallel.serial();
        VirtualSpace space = new VirtualSpace(mesh, degree, serial);
        Serendipity faces = Serendipity.of(space, Optional.of(choice), 0, serial);
        IntFunction<Frame> frames = node -> !space.isPoint(node)
                ? space.faceAxes(space.faceOf(node))
                : turned && node == 5 ? Frame.around(Frame.unit(Vector3.of(1, 2, 3))) : Frame.CARTESIAN;
        Stabiliser trace = new Stabiliser.Trace();
        IntFunction<CellKernel> special = new CellKernels(space, trace, frames, faces, serial)
                .cursors(Reach.VELOCITY, 1)
                .get();
        PolyhedronKernel general = new PolyhedronKernel(new StokesElement(space, trace, Reach.VELOCITY, 1));
        double[] velocity = new Random(1).doubles(3L * space.nodeCount()).toArray();
        faces.complete(velocity, frames, serial);
        IntFunction<Vector3> flow = node ->
                frames.apply(node).fromComponents(velocity[3 * node], velocity[3 * node + 1], velocity[3 * node + 2]);
        List<CondensedCell> cells = new ArrayList<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<double[]> expected = results(
                    general.moveTo(cell, frames, faces),
                    space,
                    flow,
                    mesh.cellCentroid(cell).plus(WEIGHT.times(0.01)));
            List<double[]> actual = results(
                    special.apply(cell), space, flow, mesh.cellCentroid(cell).plus(WEIGHT.times(0.01)));
            for (int i = 0; i < expected.size(); i++) {
                assertThat(actual.get(i)).hasSameSizeAs(expected.get(i));
                Matrices.addScaled(-1, expected.get(i), actual.get(i));
                assertThat(Matrices.norm(actual.get(i)))
                        .as("result %d in cell %d", i, cell)
                        .isLessThan(tolerance * Matrices.norm(expected.get(i)));
            }
            cells.add(special.apply(cell).condensed(0));
        }
        return cells;
    }

    /** Only what does not depend on the axes of the cell's moments, which are arbitrary in a cube. */
    private static List<double[]> results(
            CellKernel kernel, VirtualSpace space, IntFunction<Vector3> flow, Vector3 point) {
        CondensedCell cell = kernel.condensed(0);
        SymmetricOperator matrix = cell.matrix();
        int order = matrix.order();
        int rotations = space.rotationMoments();
        double[] x = new Random(2).doubles(order).toArray();
        double[] product = new double[order];
        matrix.addProduct(x, product);
        double[] diagonal = new double[order];
        matrix.diagonal(diagonal);
        double[] load = cell.condense(kernel.load(FORCE, WEIGHT));
        double[] innerLoad = Arrays.copyOf(load, rotations + space.divergenceMoments());
        System.arraycopy(load, rotations + order, innerLoad, rotations, space.divergenceMoments());
        double[] inner = cell.recover(innerLoad, x, 2, 3);
        CellKernel.Energy energy = kernel.energy(flow, inner);
        CellFlow polynomials = kernel.flow(flow, inner);
        FlowState state = polynomials.at(point);
        Vector3 shear = state.velocityGradient().times(WEIGHT);
        return List.of(
                matrix.stored().entries().clone(),
                Arrays.copyOf(product, order),
                diagonal,
                Arrays.copyOfRange(load, rotations, rotations + order),
                new double[] {energy.consistent(), energy.stabilised(), polynomials.squaredStrain()},
                new double[] {
                    state.pressure(),
                    state.velocity().x(),
                    state.velocity().y(),
                    state.velocity().z(),
                    shear.x(),
                    shear.y(),
                    shear.z()
                },
                kernel.condensed(5).matrix().stored().entries().clone());
    }
}
