package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolution;
import org.vemstokes.TimeSteps;
import org.vemstokes.VtuSeries;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.internal.io.OutputFile;
import org.vemstokes.internal.io.PvtuFile;
import picocli.CommandLine.Option;

/** What {@code solve} writes and prints. */
final class OutputOptions {
    @Option(
            names = "--output",
            paramLabel = "F.vtu",
            description =
                    "Writes the flow as a VTU file, as a piece for each rank with F.pvtu, or with --time as a series F.pvd.")
    private @Nullable Path output;

    @Option(
            names = "--surface-output",
            paramLabel = "F.vtu",
            description = "Writes the boundary, with pressure, traction and wall shear stress.")
    private @Nullable Path surface;

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Writes the system and its solution as Matrix Market files.")
    private @Nullable Path export;

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    boolean json;

    boolean exports() {
        return export != null;
    }

    /** Finds wrong flags before any long work, and wrong paths if this JVM {@code writes} the files. */
    void check(String mesh, TimeOptions time, int ranks, boolean writes) {
        time.check(output, writes);
        if (export != null && time.isUnsteady()) {
            throw new InvalidInputException("--export writes a steady system, and cannot be combined with --time");
        }
        if (writes) {
            refuseOverwrites(mesh, ranks);
            Stream.of(output, surface).filter(Objects::nonNull).forEach(OutputFile::checkWritable);
        }
    }

    private void refuseOverwrites(String mesh, int ranks) {
        List<OutputFiles> outputs = new ArrayList<>();
        if (output != null && TimeOptions.isSeries(output)) {
            outputs.add(OutputFiles.series(output));
        } else if (output != null) {
            outputs.add(
                    PvtuFile.isOne(output) ? OutputFiles.pieces(output, ranks) : OutputFiles.vtu("--output", output));
        }
        if (surface != null) {
            outputs.add(OutputFiles.vtu("--surface-output", surface));
        }
        if (export != null) {
            outputs.add(OutputFiles.export(export));
        }
        if (!outputs.isEmpty()) {
            Overwrites.refuse(MeshArgument.files(mesh), outputs);
        }
    }

    void prepareExport() {
        if (export != null) {
            MatrixMarketFolder.prepare(export);
        }
    }

    /** Takes over rank 0's flags, since every rank has a part in what that one writes and prints. */
    void follow(Team team, String mesh) {
        output = team.leadersPath(output);
        surface = team.leadersPath(surface);
        export = team.leadersPath(export);
        json = team.traffic().any(json && team.leads());
        if (!team.leads()) {
            // This rank may have been given its own copy of the mesh, on a disk that rank 0 shares.
            refuseOverwrites(mesh, team.traffic().size());
        }
        if (output != null && PvtuFile.isOne(output)) {
            OutputFile.checkWritable(PvtuFile.piece(output, team.traffic().rank()));
        }
    }

    /** What adds a time step to the series, if there is one. */
    TimeSteps.Listener series(Team team) {
        Path file = output;
        if (file == null || !TimeOptions.isSeries(file)) {
            return (time, flow) -> {};
        }
        if (!team.leads()) {
            // This only sends the flow to rank 0, whose folder need not exist here.
            return (time, flow) -> flow.writeVtu(file);
        }
        VtuSeries series = VtuSeries.at(file);
        return (time, flow) -> team.write(() -> series.add(time, flow));
    }

    void write(StokesSolution flow) {
        if (output != null && PvtuFile.isOne(output)) {
            flow.writePvtu(output);
        } else if (output != null && !TimeOptions.isSeries(output)) {
            flow.writeVtu(output);
        }
        if (surface != null) {
            flow.writeSurfaceVtu(surface);
        }
        if (export != null) {
            flow.export(export);
        }
    }
}
