package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.io.VtiWriter;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.voxels.Blocks;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Flows as their means over each pore of an image, for a VTI file. */
public final class VoxelFlow {
    /** Two-point Gauss rules have their points this share of a side from its middle. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    private final Pores pores;
    private final int[] voxels;

    /** By name, four numbers for each pore. Single precision leaves the heap to the next solve. */
    private final Map<String, float[]> flows = new LinkedHashMap<>();

    public VoxelFlow(Pores pores) {
        this.pores = pores;
        this.voxels = IntStream.range(0, (int) pores.block().count())
                .filter(pores::isFluid)
                .toArray();
    }

    /** Adds a whole flow on a mesh of blocks, or replaces that of this name. */
    public VoxelFlow put(String name, DiscreteFlow flow, PolyMesh mesh, Blocks blocks, Parallel parallel) {
        double[] seeds = mesh.cellArray(Blocks.VOXEL);
        return put(
                name,
                flow,
                cell -> Arrays.stream(
                        blocks.voxelsWith((int) seeds[flow.rankPart().cellOf(cell)])),
                (cell, point) -> true,
                parallel);
    }

    /** The same on any mesh of the pores. */
    public VoxelFlow put(String name, DiscreteFlow flow, Parallel parallel) {
        PolyMesh mesh = flow.rankPart().mesh();
        CellLocator locator = new CellLocator(mesh);
        return put(name, flow, cell -> pores.voxelsNear(Box.around(mesh, cell)), locator::surrounds, parallel);
    }

    private VoxelFlow put(
            String name,
            DiscreteFlow flow,
            IntFunction<IntStream> near,
            BiPredicate<Integer, Vector3> holds,
            Parallel parallel) {
        float[] values = new float[4 * voxels.length];
        byte[] counts = new byte[voxels.length];
        int[] cells = flow.rankPart().ownPieces().toArray();
        for (int from = 0; from < cells.length; from += 1 << 14) {
            int[] some = Arrays.copyOfRange(cells, from, Math.min(cells.length, from + (1 << 14)));
            double[][][] parts = new double[some.length][][];
            flow.forFlows(
                    some,
                    parallel,
                    (i, polynomials) -> parts[i] = near.apply(some[i])
                            .mapToObj(voxel -> sums(voxel, polynomials, point -> holds.test(some[i], point)))
                            .toArray(double[][]::new));
            Arrays.stream(parts).flatMap(Arrays::stream).forEach(part -> {
                int pore = Arrays.binarySearch(voxels, (int) part[5]);
                IntStream.range(0, 4).forEach(c -> values[4 * pore + c] += (float) part[c]);
                counts[pore] += (byte) part[4];
            });
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= (float) (i % 4 < 3 ? 8 : Math.max(1, counts[i / 4]));
        }
        flows.put(name, values);
        return this;
    }

    /** Over a voxel's Gauss points in a cell: the velocity in units of the voxel, the pressure, and their count. Then the voxel. */
    private double[] sums(int voxel, CellFlow flow, Predicate<Vector3> inCell) {
        double[] sums = {0, 0, 0, 0, 0, voxel};
        Box box = pores.box(voxel);
        for (int i = 0; i < 8; i++) {
            Vector3 point = box.at(
                    0.5 + GAUSS * (2 * (i & 1) - 1), 0.5 + GAUSS * ((i & 2) - 1), 0.5 + GAUSS * ((i >> 1 & 2) - 1));
            if (inCell.test(point)) {
                FlowState state = flow.at(point);
                IntStream.range(0, 3)
                        .forEach(c -> sums[c] +=
                                state.velocity().get(c) / pores.spacing().x());
                sums[3] += state.pressure();
                sums[4]++;
            }
        }
        return sums;
    }

    /** A single flow's arrays are {@code velocity} and {@code pressure}; those of several end in their names. */
    public void write(Path file) {
        List<Supplier<VtuField>> fields = new ArrayList<>();
        flows.forEach((name, values) -> {
            String suffix = flows.size() == 1 ? "" : name;
            fields.add(() -> field(
                    "velocity" + suffix,
                    3,
                    i -> values[i / 3 * 4 + i % 3] * pores.spacing().x()));
            fields.add(() -> field("pressure" + suffix, 1, pore -> values[4 * pore + 3]));
        });
        fields.add(() -> field("fluid", 1, pore -> 1));
        VtiWriter.write(
                file,
                pores.lowerCorner(),
                pores.spacing(),
                IntStream.range(0, 3).map(pores.block()::size).toArray(),
                true,
                fields);
    }

    private VtuField field(String name, int components, IntToDoubleFunction value) {
        double[] values =
                new double[Math.multiplyExact(components, (int) pores.block().count())];
        for (int i = 0; i < components * voxels.length; i++) {
            values[components * voxels[i / components] + i % components] = value.applyAsDouble(i);
        }
        return new VtuField(name, components, values);
    }
}
