package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.fields.Means;
import org.vemstokes.internal.io.PvtuFile;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.VtuWriter;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.MeshPart;

/** A flow's cells as a VTU file: all of them, or each rank's own as one piece of a PVTU file. */
public final class FlowFile {
    private final MeshPart part;
    private final List<VtuField> pointData;
    private final List<VtuField> cellData;

    private FlowFile(SolvedPart solution, DiscreteFlow flow, Parallel parallel) {
        FlowData data = solution.data();
        this.part = MeshPart.of(data.mesh(), flow.rankPart()::ownsCell);
        int[] nodes = IntStream.range(0, part.mesh().vertexCount())
                .map(part::wholeVertex)
                .map(flow.rankPart()::vertexAt)
                .toArray();
        Means means = Means.of(flow, parallel);
        double[] velocity = new double[3 * nodes.length];
        Arrays.setAll(velocity, i -> flow.nodeVelocity(nodes[i / 3]).get(i % 3));
        this.pointData = List.of(
                new VtuField("velocity", 3, velocity),
                new VtuField("pressure", 1, Matrices.gather(means.vertexPressures(), nodes)));
        this.cellData = cellData(
                solution,
                means,
                IntStream.range(0, part.mesh().cellCount()).map(part::wholeCell).toArray(),
                parallel);
    }

    /** The arrays of these cells of the problem. */
    static List<VtuField> cellData(SolvedPart solution, Means means, int[] cells, Parallel parallel) {
        FlowData data = solution.data();
        DiscreteFlow flow = means.flow();
        if (data.terms().isShearDependent()) {
            flow.project(flow.rankPart().ownPieces(), parallel);
        }
        IntToDoubleFunction viscosity =
                data.terms().isShearDependent() ? flow::cellViscosity : cell -> data.viscosity()[cell];
        return List.of(
                field("pressure", 1, cells, flow::meanPressure, parallel),
                field("viscosity", 1, cells, viscosity, parallel),
                field("subdomain", 1, cells, solution::subdomain, parallel),
                field("errorIndicator", 1, cells, solution::errorIndicator, parallel),
                field("meanVelocity", 3, cells, i -> means.velocity(i / 3, i % 3), parallel));
    }

    public static void write(SolvedPart whole, DiscreteFlow flow, Path file, Parallel parallel) {
        new FlowFile(whole, flow, parallel).writeTo(file);
    }

    /** The list comes last, so that it never names a piece that is missing. */
    public static void writePieces(SolvedPart solution, DiscreteFlow flow, Path file, Parallel parallel) {
        Communicator ranks = flow.rankPart().communicator();
        Path piece = PvtuFile.piece(file, ranks.rank());
        FlowFile own = new FlowFile(solution, flow, parallel);
        int cells = own.part.mesh().cellCount();
        if (cells > 0) {
            own.writeTo(piece);
        }
        double[][] sizes = ranks.gather(new double[] {cells});
        if (ranks.rank() == 0) {
            PvtuFile.write(
                    file,
                    IntStream.range(0, sizes.length)
                            .filter(rank -> sizes[rank][0] > 0)
                            .toArray(),
                    own.pointData,
                    own.cellData);
        }
    }

    private static VtuField field(
            String name, int components, int[] cells, IntToDoubleFunction entry, Parallel parallel) {
        double[] values = new double[components * cells.length];
        parallel.forEach(
                values.length,
                256,
                i -> values[i] = entry.applyAsDouble(components * cells[i / components] + i % components));
        return new VtuField(name, components, values);
    }

    private void writeTo(Path file) {
        VtuWriter.write(file, part.mesh(), pointData, cellData);
    }
}
