package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.junit.jupiter.api.Test;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.CoarseSpace;
import org.vemstokes.LinearSystem;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.bddc.InterfaceSystem;
import org.vemstokes.krylov.KrylovResult;
import org.vemstokes.krylov.KrylovSolver;
import org.vemstokes.mesh.Partition;
import org.vemstokes.saddle.SaddleFactorisation;
import org.vemstokes.saddle.SchurComplement;

/** The packages bddc, krylov and saddle, as docs/modules.md shows them. */
class ModulesTest {
    @Test
    void bddcInsideTheConjugateGradientsOfMtj() throws IterativeSolverNotConvergedException {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(6));
        StokesSolver solver = StokesSolver.withDefaults().withSubdomains(8).withThreshold(2);
        LinearSystem system = solver.assemble(problem);
        InterfaceSystem bddc = system.interfaceSystem();

        Vector g = bddc.condense(system.rightHandSide());
        Vector x = bddc.benignStart(g);
        CG cg = new CG(x);
        cg.setPreconditioner(bddc.preconditioner().asPreconditioner());
        cg.setIterationMonitor(new DefaultIterationMonitor(100, 1e-8, 0, 1e5));
        cg.solve(bddc.operator().asMatrix(), g, x);
        StokesSolution flow = system.solution(bddc.extend(x, system.rightHandSide()));

        StokesSolution ours = solver.solve(problem);
        assertThat(cg.getIterationMonitor().iterations())
                .isCloseTo(ours.report().iterations(), within(2));
        assertThat(flow.dissipation()).isCloseTo(ours.dissipation(), withinPercentage(1e-4));
    }

    @Test
    void theSpectrumOfEachCoarseSpace() {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(8));
        StokesSolver solver = StokesSolver.withDefaults().withPartition(Partition.boxes(problem.mesh(), 2, 2, 2));
        Map<CoarseSpace, double[]> spectra = new EnumMap<>(CoarseSpace.class);
        for (CoarseSpace space : CoarseSpace.values()) {
            LinearSystem system = solver.withCoarseSpace(space).assemble(problem);
            InterfaceSystem bddc = system.interfaceSystem();
            // A random load excites every eigenvector.
            Vector b = new DenseVector(
                    new Random(1).doubles(system.rightHandSide().size()).toArray());
            Vector g = bddc.condense(b);
            KrylovResult result = KrylovSolver.conjugateGradients()
                    .withPreconditioner(bddc.preconditioner())
                    .solve(bddc.operator(), g, bddc.benignStart(g));
            spectra.put(space, result.ritzValues());
        }

        spectra.values().forEach(ritz -> assertThat(ritz[0]).isBetween(1 - 1e-6, 1.1));
        ToDoubleFunction<CoarseSpace> largest = space -> spectra.get(space)[spectra.get(space).length - 1];
        assertThat(largest.applyAsDouble(CoarseSpace.VERTICES))
                .isGreaterThan(largest.applyAsDouble(CoarseSpace.EDGES))
                .isGreaterThan(largest.applyAsDouble(CoarseSpace.ADAPTIVE));
    }

    @Test
    void factorSolveAndTakeASchurComplement() {
        StokesProblem problem = BenchmarkProblems.trig(Meshes.cube(2));
        LinearSystem system = StokesSolver.withDefaults().assemble(problem);
        int pressures = problem.mesh().cellCount();
        SaddleFactorisation factors = SaddleFactorisation.of(system.matrix(), pressures);
        Vector load = new DenseVector(system.rightHandSide().size());
        load.set(0, 1);
        Vector x = factors.solve(load);
        Matrix schur = SchurComplement.of(system.matrix(), pressures, 0, 1, 2).matrix();

        // The complement maps the kept unknowns of that solution back to their load.
        Vector force = schur.mult(Matrices.getSubVector(x, new int[] {0, 1, 2}), new DenseVector(3));
        assertThat(Matrices.getArray(force)).containsExactly(new double[] {1, 0, 0}, within(1e-10));
    }
}
