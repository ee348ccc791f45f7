package org.vemstokes.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.FlowState;
import org.vemstokes.Meshes;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.Stabiliser;
import org.vemstokes.internal.element.StokesElement;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Multifrontal;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/** The reduced scheme with its recovery gives what the full scheme, assembled densely and solved by MTJ, gives. */
class ReducedSchemeTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void velocityAndWholePressureAgree(int degree) {
        FlowData data = FlowSamples.stirred(Meshes.cvt(5), true);
        Parallel serial = Parallel.serial();
        Discretisation discretisation = Discretisation.of(data, Scheme.of(degree), warning -> {}, serial);
        SaddleStructure structure = discretisation.structure();
        int[] cells = IntStream.range(0, 5).toArray();
        Assembly assembly = Assembly.of(discretisation, data, cells, serial);
        Loads loads = assembly.loads(data, serial);
        Multifrontal direct = new Multifrontal(structure, assembly.system().matrices(), cells, new int[0]);
        direct.factor(assembly.system().matrices(), new Workspaces(), serial, nothingKept -> {});
        SaddleVector x = SaddleVector.zero(structure);
        direct.solve(loads.rightHandSide(), 0, x, direct.workspace(serial));
        DiscreteFlow reduced = new DiscreteFlow(assembly.recover(data, loads, x, SaddleVector.zero(structure), serial));

        double[] full = solveFullScheme(discretisation, data);

        assertThat(Matrices.norm(x.velocity())).isGreaterThan(1e-2);
        assertThat(x.velocity()).containsExactly(Arrays.copyOf(full, structure.unknownCount()), within(1e-11));
        VirtualSpace space = discretisation.space;
        int moments = space.rotationMoments() + space.divergenceMoments();
        for (int cell : cells) {
            int first = structure.unknownCount() + cell * (moments + 1 + space.divergenceMoments());
            assertThat(Arrays.copyOfRange(full, first + space.rotationMoments(), first + moments))
                    .containsOnly(new double[] {0}, within(1e-12));
            double[] inner = Arrays.copyOfRange(
                    full, first + space.divergenceMoments(), first + moments + 1 + space.divergenceMoments());
            System.arraycopy(full, first, inner, 0, space.rotationMoments());
            Vector3 corner = Quadrature.cellAnchor(data.mesh(), cell);
            FlowState expected = discretisation
                    .kernel(cell)
                    .flow(reduced::nodeVelocity, inner)
                    .at(corner);
            assertThat(reduced.state(cell, corner).pressure()).isCloseTo(expected.pressure(), within(1e-9));
            assertThat(reduced.state(cell, corner)
                            .velocity()
                            .minus(expected.velocity())
                            .norm())
                    .isLessThan(1e-10);
        }
    }

    /** The nodes come first, then for each cell its rotation moments, divergence moments and pressures. */
    private static double[] solveFullScheme(Discretisation discretisation, FlowData data) {
        SaddleStructure structure = discretisation.structure();
        int rotations = discretisation.space.rotationMoments();
        int divergences = discretisation.space.divergenceMoments();
        int perCell = rotations + 2 * divergences + 1;
        int order = structure.unknownCount() + perCell * structure.cellCount();
        DenseMatrix matrix = new DenseMatrix(order, order);
        DenseVector load = new DenseVector(order);
        for (int cell = 0; cell < structure.cellCount(); cell++) {
            StokesElement element = new StokesElement(discretisation.space, new Stabiliser.Trace(), Reach.VELOCITY, 1)
                    .moveTo(cell, discretisation::frame);
            double[][] stiffness = new double[element.size()][element.size()];
            element.addStiffness(data.viscosity()[cell], stiffness);
            double[] force = element.load(data.force());
            int first = structure.unknownCount() + perCell * cell;
            int pressure = first + rotations + divergences;
            int[] rows = Stream.of(
                            IntStream.range(first, first + rotations),
                            Arrays.stream(structure.cellUnknowns(cell)),
                            IntStream.range(first + rotations, pressure))
                    .flatMapToInt(part -> part)
                    .toArray();
            for (int i = 0; i < rows.length; i++) {
                load.add(rows[i], force[i]);
                for (int j = 0; j < rows.length; j++) {
                    matrix.add(rows[i], rows[j], stiffness[Math.min(i, j)][Math.max(i, j)]);
                }
                if (rows[i] < structure.unknownCount()) {
                    couple(matrix, rows[i], pressure, structure.flux(cell, rows[i]));
                } else if (rows[i] >= first + rotations) {
                    couple(matrix, rows[i], rows[i] + divergences + 1, -1 / element.pressurePerForce());
                }
            }
        }
        for (int i = 0; i < structure.unknownCount(); i++) {
            for (int j = 0; j < order && structure.prescribed()[i]; j++) {
                matrix.set(i, j, i == j ? 1 : 0);
                load.set(i, 0);
            }
        }
        DenseVector x = new DenseVector(order);
        matrix.solve(load, x);
        return x.getData();
    }

    private static void couple(DenseMatrix matrix, int velocity, int pressure, double value) {
        matrix.set(velocity, pressure, value);
        matrix.set(pressure, velocity, value);
    }
}
