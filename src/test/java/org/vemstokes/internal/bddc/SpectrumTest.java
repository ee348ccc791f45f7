package org.vemstokes.internal.bddc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Meshes;
import org.vemstokes.Scaling;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowSamples;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Partition;

/** The preconditioned operator, built column by column, has the spectrum that theory and Lanczos claim. */
class SpectrumTest {
    @ParameterizedTest
    @CsvSource({"VERTICES,MULTIPLICITY,true", "EDGES,STIFFNESS,false", "EDGES,DELUXE,true", "ADAPTIVE,DELUXE,false"})
    void eigenvaluesOnTheBenignSpaceRunFromOneToTheLanczosEstimate(CoarseSpace space, Scaling scaling, boolean open) {
        FlowData data = FlowSamples.stirred(Meshes.cube(4), open);
        Parallel serial = Parallel.serial();
        Discretisation discretisation = Discretisation.of(data, Scheme.of(2), warning -> {}, serial);
        SaddleStructure structure = discretisation.structure();
        Partition partition = Partition.boxes(data.mesh(), 2, 2, 2);
        int[] labels = IntStream.range(0, 64).map(partition::subdomainOf).toArray();
        Decomposition decomposition =
                new Decomposition(structure, discretisation.rigidMotions(), labels, 8, Overlap.NONE, serial);
        Assembly assembly = Assembly.of(discretisation, data, decomposition.ownCells(), serial);
        Bddc bddc = Bddc.setUp(assembly.system(), decomposition, new BddcOptions(space, scaling, 2), serial);
        SaddleVector b = new SaddleVector(
                new Random(1).doubles(structure.unknownCount(), -1, 1).toArray(), new double[64]);
        SaddleSolver.Goal goal = new SaddleSolver.Goal(1, 1e-12, 200, residual -> {});

        double[] spectrum = spectrum(new InterfaceProblem(bddc, b, goal, serial));
        SaddleSolver.Correction lanczos = bddc.solve(b, goal, serial);

        // Each independent net-flux equation takes one dimension from the benign space.
        int fluxEquations = open ? 4 : 7;
        assertThat(Arrays.copyOf(spectrum, fluxEquations)).containsOnly(new double[] {0}, within(1e-9));
        assertThat(spectrum[fluxEquations]).isBetween(1 - 1e-9, 1.001);
        assertThat(lanczos.lambdaMin()).isBetween(1 - 1e-9, 1.02);
        assertThat(lanczos.lambdaMax()).isCloseTo(spectrum[spectrum.length - 1], withinPercentage(1));
    }

    /** With {@code S = U^T U}, the operator {@code M^-1 S} is similar to {@code U M^-1 U^T}. */
    private static double[] spectrum(InterfaceProblem problem) {
        int order = problem.load().length;
        double[][] u = new double[order][order];
        for (int i = 0; i < order; i++) {
            double[] unit = new double[order];
            unit[i] = 1;
            problem.multiply(unit, u[i]);
        }
        Cholesky.factor(u, order);
        double[][] images = new double[order][order];
        for (int i = 0; i < order; i++) {
            Arrays.fill(u[i], 0, i, 0);
            problem.precondition(u[i].clone(), images[i]);
        }
        double[][] similar = Product.of(images, Matrices.transpose(u, order));
        assertThat(similar[0]).containsExactly(Matrices.transpose(similar, order)[0], within(1e-10));
        return Lapack.symmetric(similar).values();
    }
}
