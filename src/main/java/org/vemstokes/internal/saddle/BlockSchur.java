package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.parallel.Parallel;

/**
 * GMRES with the block-diagonal preconditioner of Dassi and Scacchi: {@code diag(A)} and a direct solve with
 * {@code -B diag(A)^-1 B^T}. It minimises the same norm that BDDC is judged by.
 */
public final class BlockSchur implements SaddleSolver {
    private final SaddleSystem system;
    private final SaddleStructure structure;
    private final double[] diagonal;
    private final double[] scale;
    private final SaddleStructure graph;
    private final Multifrontal laplacian;

    public BlockSchur(SaddleSystem system, Parallel parallel) {
        this.system = system;
        this.structure = system.structure();
        this.diagonal = new double[structure.unknownCount()];
        for (int cell = 0; cell < structure.cellCount(); cell++) {
            int[] unknowns = structure.cellUnknowns(cell);
            for (int i = 0; i < unknowns.length; i++) {
                diagonal[unknowns[i]] += system.matrices()[cell].get(i, i);
            }
        }
        this.scale = new double[diagonal.length + structure.cellCount()];
        Arrays.setAll(
                scale,
                i -> Math.sqrt(i < diagonal.length ? system.diagonal(i) : system.schurDiagonal(i - diagonal.length)));
        // B diag(A)^-1 B^T is a graph Laplacian: its "cells" are the fluxes and its "nodes" the pressures.
        int[] fluxes = IntStream.range(0, diagonal.length)
                .filter(u -> structure.fluxWeight()[u] != 0 && !structure.prescribed()[u])
                .toArray();
        int[][] sides = new int[fluxes.length + 1][0];
        double[][] points = new double[sides.length][];
        SymmetricMatrix[] matrices = new SymmetricMatrix[sides.length];
        for (int i = 0; i < fluxes.length; i++) {
            sides[i] = Arrays.stream(structure.fluxCells(), 2 * fluxes[i], 2 * fluxes[i] + 2)
                    .filter(cell -> cell >= 0)
                    .toArray();
            points[i] = structure.cellPoints()[sides[i][0]];
            double conductance =
                    structure.fluxWeight()[fluxes[i]] * structure.fluxWeight()[fluxes[i]] / diagonal[fluxes[i]];
            matrices[i] = new SymmetricMatrix(
                    sides[i].length == 1
                            ? new double[] {conductance}
                            : new double[] {conductance, -conductance, conductance});
        }
        // An empty last entry, so that a mesh with no free flux needs no special case.
        points[fluxes.length] = structure.cellPoints()[0];
        matrices[fluxes.length] = new SymmetricMatrix(new double[0]);
        int cells = structure.cellCount();
        this.graph = new SaddleStructure(1, sides, points, pinned(sides, cells), new double[cells], new int[2 * cells]);
        this.laplacian = new Multifrontal(
                graph, matrices, IntStream.range(0, sides.length).toArray(), new int[0]);
        laplacian.factor(matrices, new Workspaces(), parallel, nothingKept -> {});
    }

    /** One pressure in each closed body. */
    private static boolean[] pinned(int[][] sides, int cells) {
        DisjointSets bodies = new DisjointSets(cells + 1);
        for (int[] pair : sides) {
            if (pair.length > 0) {
                bodies.join(pair[0], pair.length == 2 ? pair[1] : cells);
            }
        }
        boolean[] pinned = new boolean[cells];
        for (int cell = 0; cell < cells; cell++) {
            pinned[cell] = bodies.root(cell) == cell && bodies.root(cells) != cell;
        }
        return pinned;
    }

    @Override
    public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
        SaddleVector zero = SaddleVector.zero(structure);
        Gmres.Result result = Gmres.solve(
                v -> scaled(system.residual(zero, precondition(v, parallel), parallel), -1),
                // The preconditioner is fixed, so it is part of the operator, which halves the storage.
                UnaryOperator.identity(),
                scaled(b, 1),
                goal.residual(),
                goal.maxIterations(),
                goal.progress(),
                Communicator.ALONE,
                parallel);
        return new Correction(
                precondition(result.x(), parallel), result.converged(), result.iterations(), Double.NaN, Double.NaN);
    }

    private double[] scaled(SaddleVector residual, double sign) {
        double[] v = new double[scale.length];
        for (int i = 0; i < diagonal.length; i++) {
            v[i] = structure.prescribed()[i] ? 0 : sign * residual.velocity()[i] / scale[i];
        }
        for (int i = diagonal.length; i < v.length; i++) {
            v[i] = scale[i] == 0 ? 0 : sign * residual.pressure()[i - diagonal.length] / scale[i];
        }
        return v;
    }

    private SaddleVector precondition(double[] v, Parallel parallel) {
        double[] velocity = new double[diagonal.length];
        for (int i = 0; i < velocity.length; i++) {
            velocity[i] = structure.prescribed()[i] ? 0 : v[i] * scale[i] / diagonal[i];
        }
        SaddleVector sources = SaddleVector.zero(graph);
        Arrays.setAll(sources.velocity(), cell -> -v[diagonal.length + cell] * scale[diagonal.length + cell]);
        SaddleVector pressure = SaddleVector.zero(graph);
        laplacian.solve(sources, 0, pressure, parallel);
        return new SaddleVector(velocity, pressure.velocity());
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    /** The basis of GMRES, and the factors of the pressures' graph. */
    public static double bytes(SaddleStructure structure) {
        return Double.BYTES
                * ((double) Gmres.RESTART * structure.unknownCount() + 8 * Math.pow(structure.cellCount(), 4.0 / 3));
    }
}
