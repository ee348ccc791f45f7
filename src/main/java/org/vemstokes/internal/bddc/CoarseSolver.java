package org.vemstokes.internal.bddc;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Multifrontal;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/** What stands for the inverse of a coarse problem. Either kind keeps the subdomains' net fluxes exactly. */
sealed interface CoarseSolver {
    /** Returns the map from loads to values. It has storage of its own, and serves one caller at a time. */
    UnaryOperator<SaddleVector> inverse(Parallel parallel);

    /** The levels from the coarse problem on. */
    int levels();

    static CoarseSolver of(
            Decomposition below,
            SaddleStructure structure,
            SymmetricMatrix[] matrices,
            BddcOptions options,
            Workspaces workspaces,
            Parallel parallel) {
        int[] all = IntStream.range(0, matrices.length).toArray();
        Supplier<Multifrontal> direct = () -> new Multifrontal(structure, matrices, all, new int[0]);
        Multifrontal planned = options.levels().isEmpty() ? direct.get() : null;
        boolean recurse = planned == null
                ? options.levels().orElseThrow() > 2
                : Coarsening.pays(planned.flops(), matrices, below);
        Optional<Decomposition> above = recurse ? Coarsening.of(below, structure, options, parallel) : Optional.empty();
        if (above.isPresent()) {
            SaddleSystem system = new SaddleSystem(structure, matrices, all, Communicator.ALONE, parallel);
            return new NextLevel(new BddcSetup(system, above.get(), options.above(), workspaces, parallel).build());
        }
        Multifrontal factors = planned == null ? direct.get() : planned;
        factors.factor(matrices, workspaces, parallel, nothingKept -> {});
        return new Factored(structure, factors);
    }

    record Factored(SaddleStructure structure, Multifrontal factors) implements CoarseSolver {
        @Override
        public UnaryOperator<SaddleVector> inverse(Parallel parallel) {
            return b -> {
                SaddleVector x = SaddleVector.zero(structure);
                factors.solve(b, 0, x, parallel);
                return x;
            };
        }

        @Override
        public int levels() {
            return 1;
        }
    }

    /** One application of BDDC to the coarse problem, whose cells are the subdomains (Tu, 2007). */
    record NextLevel(Bddc bddc) implements CoarseSolver {
        @Override
        public UnaryOperator<SaddleVector> inverse(Parallel parallel) {
            InterfaceOperators operators = new InterfaceOperators(bddc, parallel);
            double[] netFluxes = new double[bddc.subdomains.length];
            double[] z = operators.space.vector();
            return b -> {
                SaddleVector x = SaddleVector.zero(bddc.system.structure());
                double[] pressures = operators.precondition(operators.condense(b, netFluxes, x), netFluxes, z);
                operators.extend(b, z, pressures, x);
                return x;
            };
        }

        @Override
        public int levels() {
            return bddc.levels();
        }
    }
}
