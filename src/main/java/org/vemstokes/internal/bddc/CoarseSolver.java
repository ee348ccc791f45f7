package org.vemstokes.internal.bddc;

import java.util.Optional;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.CellMatrices;
import org.vemstokes.internal.saddle.Multifrontal;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/** What stands for the inverse of a coarse problem. Every kind keeps the subdomains' net fluxes exactly. */
sealed interface CoarseSolver permits CoarseSolver.Factored, CoarseSolver.NextLevel, GatheredSolver {
    /** Returns the map from the loads of this rank's subdomains to the values. It may change the loads, has storage of its own, and serves one caller at a time. */
    LinearMap<SaddleVector> inverse(Parallel parallel);

    /** The levels from the coarse problem on. */
    int levels();

    static CoarseSolver of(
            Decomposition below,
            CoarseSystem coarse,
            BddcOptions options,
            double finest,
            Workspaces workspaces,
            Parallel parallel) {
        boolean alone = below.communicator().size() == 1;
        Multifrontal planned = alone && options.levels().isEmpty() ? Factored.plan(coarse) : null;
        boolean recurse = options.levels().isPresent()
                ? options.levels().orElseThrow() > 2
                : planned == null
                        ? Coarsening.burdensOneRank(coarse, below, finest)
                        : Coarsening.pays(planned.flops(), coarse, below);
        Optional<Decomposition> above = recurse ? Coarsening.of(below, coarse, options, parallel) : Optional.empty();
        if (above.isPresent()) {
            SaddleSystem system = new SaddleSystem(
                    coarse.structure(), CellMatrices.of(coarse.matrices()), coarse.own(), coarse.overlap(), parallel);
            return new NextLevel(
                    new BddcSetup(system, above.get(), options.above(), workspaces, parallel).build(finest));
        }
        return alone
                ? Factored.of(coarse, planned == null ? Factored.plan(coarse) : planned, workspaces, parallel)
                : new GatheredSolver(coarse, workspaces, parallel);
    }

    /** The factors of a coarse problem that is all in this JVM. */
    record Factored(SaddleStructure structure, Multifrontal factors) implements CoarseSolver {
        static Multifrontal plan(CoarseSystem coarse) {
            return new Multifrontal(coarse.structure(), CellMatrices.of(coarse.matrices()), coarse.own(), new int[0]);
        }

        static Factored of(CoarseSystem coarse, Multifrontal planned, Workspaces workspaces, Parallel parallel) {
            planned.factor(CellMatrices.of(coarse.matrices()), workspaces, parallel, nothingKept -> {});
            return new Factored(coarse.structure(), planned);
        }

        @Override
        public LinearMap<SaddleVector> inverse(Parallel parallel) {
            Multifrontal.Workspace workspace = factors.workspace(parallel);
            return (b, x) -> factors.solve(b, 0, x, workspace);
        }

        @Override
        public int levels() {
            return 1;
        }
    }

    /** One application of BDDC to the coarse problem, whose cells are the subdomains (Tu, 2007). */
    record NextLevel(Bddc bddc) implements CoarseSolver {
        @Override
        public LinearMap<SaddleVector> inverse(Parallel parallel) {
            InterfaceOperators operators = new InterfaceOperators(bddc, parallel);
            double[] netFluxes = new double[bddc.subdomains.length];
            double[] z = operators.space.vector();
            double[] forces = operators.space.vector();
            return (b, x) -> {
                bddc.system.sumOverRanks(b.velocity());
                operators.condense(b, forces, netFluxes, x);
                operators.extend(b, z, operators.precondition(forces, netFluxes, z), x);
            };
        }

        @Override
        public int levels() {
            return bddc.hierarchy().levels();
        }
    }
}
