package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.linear.DoubleSpace;
import org.vemstokes.internal.linear.FluxCorrection;
import org.vemstokes.internal.linear.FluxGraph;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;

/**
 * GMRES with the block-diagonal preconditioner of Dassi and Scacchi: {@code diag(A)} and a direct solve with
 * {@code -B diag(A)^-1 B^T}. It minimises the same norm that BDDC is judged by.
 */
public final class BlockSchur implements SaddleSolver {
    private static final int ENTRIES_PER_TASK = 1 << 14;

    private final SaddleSystem system;
    private final SaddleStructure structure;
    private final double[] diagonal;

    /** By unknown and then by cell, what an equation is divided by; zero for one that does not count. */
    private final double[] scale;

    private final FluxCorrection fluxes;
    private final int links;
    private final Multifrontal laplacian;

    public BlockSchur(SaddleSystem system, Parallel parallel) {
        this.system = system;
        this.structure = system.structure();
        this.diagonal = new double[structure.unknownCount()];
        for (int cell = 0; cell < structure.cellCount(); cell++) {
            int[] unknowns = structure.cellUnknowns(cell);
            double[] entries = system.matrices().diagonal(cell);
            for (int i = 0; i < unknowns.length; i++) {
                diagonal[unknowns[i]] += entries[i];
            }
        }
        this.scale = new double[diagonal.length + structure.cellCount()];
        Arrays.setAll(
                scale,
                i -> Math.sqrt(
                        i >= diagonal.length
                                ? system.schurDiagonal(i - diagonal.length)
                                : structure.prescribed()[i] ? 0 : system.diagonal(i)));
        FluxGraph graph = structure.fluxGraph();
        double[] mobility = new double[graph.fluxCount()];
        Arrays.setAll(mobility, flux -> 1 / diagonal[graph.unknowns()[flux]]);
        this.fluxes = new FluxCorrection(graph, mobility, parallel);
        this.links = graph.fluxCount() + 1;
        this.laplacian = factored(graph, mobility, parallel);
    }

    /** {@code B diag(A)^-1 B^T} is a graph Laplacian: its "cells" are the fluxes and its "nodes" the pressures. */
    private Multifrontal factored(FluxGraph graph, double[] mobility, Parallel parallel) {
        int count = graph.fluxCount();
        int[][] sides = new int[count + 1][0];
        double[][] points = new double[sides.length][];
        SymmetricMatrix[] matrices = new SymmetricMatrix[sides.length];
        for (int i = 0; i < count; i++) {
            sides[i] = Arrays.stream(graph.sides(), 2 * i, 2 * i + 2)
                    .filter(cell -> cell >= 0)
                    .toArray();
            points[i] = structure.cellPoints()[sides[i][0]];
            double conductance = graph.weights()[i] * graph.weights()[i] * mobility[i];
            matrices[i] = new SymmetricMatrix(
                    sides[i].length == 1
                            ? new double[] {conductance}
                            : new double[] {conductance, -conductance, conductance});
        }
        // An empty last entry, so that a mesh with no free flux needs no special case.
        points[count] = structure.cellPoints()[0];
        matrices[count] = new SymmetricMatrix(new double[0]);
        int cells = structure.cellCount();
        boolean[] pinned = new boolean[cells];
        Arrays.stream(fluxes.closedRoots()).forEach(root -> pinned[root] = true);
        Multifrontal factors = new Multifrontal(
                new SaddleStructure(1, sides, points, pinned, new double[cells], new int[2 * cells]),
                CellMatrices.of(matrices),
                IntStream.range(0, sides.length).toArray(),
                new int[0]);
        factors.factor(CellMatrices.of(matrices), new Workspaces(), parallel, nothingKept -> {});
        return factors;
    }

    @Override
    public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
        Multifrontal.Workspace workspace = laplacian.workspace(parallel);
        double[] none = new double[links];
        LinearMap<double[]> potential = (sources, result) ->
                laplacian.solve(new SaddleVector(sources, none), 0, new SaddleVector(result, none), workspace);
        SaddleVector x = SaddleVector.zero(structure);
        SaddleVector y = SaddleVector.zero(structure);
        LinearMap<SaddleVector> product = system.product(parallel);
        DoubleSpace space = new DoubleSpace(scale.length, Communicator.ALONE, parallel);
        // The preconditioner is fixed, so it is part of the operator.
        Gmres<double[]> gmres = new Gmres<>(
                space,
                (v, image) -> {
                    precondition(v, y.pressure(), potential, x, parallel);
                    product.apply(x, y);
                    toScaled(y, image, parallel);
                },
                new Gmres.Preconditioner<>((v, same) -> space.setScaled(1, v, same), false),
                Gmres.LONG_RESTART);
        double[] load = space.vector();
        double[] solution = space.vector();
        toScaled(b, load, parallel);
        boolean converged = gmres.solve(load, solution, goal.residual(), goal.maxIterations(), goal.progress());
        precondition(solution, y.pressure(), potential, x, parallel);
        fluxes.correct(x.velocity(), b.pressure(), potential, parallel);
        return new Correction(x, converged, gmres.iterations(), Double.NaN, Double.NaN);
    }

    private void toScaled(SaddleVector residual, double[] v, Parallel parallel) {
        parallel.forRanges(v.length, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                double entry = i < diagonal.length ? residual.velocity()[i] : residual.pressure()[i - diagonal.length];
                v[i] = scale[i] == 0 ? 0 : entry / scale[i];
            }
        });
    }

    private void precondition(
            double[] v, double[] sources, LinearMap<double[]> potential, SaddleVector x, Parallel parallel) {
        parallel.forRanges(v.length, ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (i >= diagonal.length) {
                    sources[i - diagonal.length] = -v[i] * scale[i];
                } else if (scale[i] > 0) {
                    x.velocity()[i] = v[i] * scale[i] / diagonal[i];
                }
            }
        });
        potential.apply(sources, x.pressure());
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    /** The basis of GMRES, and the factors of the pressures' graph. */
    public static double bytes(SaddleStructure structure) {
        return Double.BYTES
                * ((double) Gmres.LONG_RESTART * structure.unknownCount()
                        + 8 * Math.pow(structure.cellCount(), 4.0 / 3));
    }
}
