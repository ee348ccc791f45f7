package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolution;
import org.vemstokes.TimeSteps;
import org.vemstokes.VtuSeries;
import org.vemstokes.WallShearAverage;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.internal.io.OutputFile;
import org.vemstokes.internal.io.PvtuFile;
import org.vemstokes.internal.output.GridFile;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code solve} writes and prints. */
final class OutputOptions {
    @Option(
            names = "--output",
            paramLabel = "F.vtu",
            description =
                    "Writes the flow as a VTU file, as a piece for each rank with F.pvtu, on a grid with F.vti, or with --time as a series F.pvd.")
    private @Nullable Path output;

    @Option(
            names = "--output-degree",
            paramLabel = "1|2",
            description = "With 2, writes quadratic tetrahedra, which keep the flux. Default: 1.")
    private int degree = 1;

    @Option(names = "--spacing", paramLabel = "H", description = "The spacing of the grid in F.vti.")
    private @Nullable String spacing;

    @Mixin
    ParticleOptions particles = new ParticleOptions();

    @Option(
            names = "--surface-output",
            paramLabel = "F.vtu",
            description =
                    "Writes the boundary, with pressure, traction and wall shear stress; with --time also as a series F.pvd.")
    private @Nullable Path surface;

    @Option(
            names = "--average-from",
            paramLabel = "T",
            description = "The time from which the surface's wall shear is averaged. Default: 0.")
    private @Nullable String averageFrom;

    private WallShearAverage average = WallShearAverage.from(0);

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
        time.check(TimeOptions.isSeries(surface) ? surface : output, writes);
        if (averageFrom != null) {
            double from = TermOptions.number("--average-from", averageFrom);
            Arguments.check(
                    time.isUnsteady() && (surface != null || !writes),
                    "--average-from needs --time and --surface-output");
            Arguments.check(
                    from < time.end(), "--average-from must lie before the end of --time, not at " + averageFrom);
            average = WallShearAverage.from(from);
        }
        Arguments.check(degree == 1 || degree == 2, "--output-degree must be 1 or 2, not " + degree);
        Arguments.check(
                !writes || degree == 1 || (output != null && !isGrid() && !PvtuFile.isOne(output)),
                "--output-degree 2 needs --output F.vtu or F.pvd");
        Arguments.check(!writes || isGrid() == (spacing != null), "--output F.vti and --spacing H need each other");
        List<OutputFiles> ofParticles = particles.check(time.isUnsteady());
        if (export != null && time.isUnsteady()) {
            throw new InvalidInputException("--export writes a steady system, and cannot be combined with --time");
        }
        if (writes) {
            refuseOverwrites(mesh, ranks, ofParticles);
            ofParticles.forEach(files -> files.known().forEach(OutputFile::checkWritable));
            Stream.of(output, surface).filter(Objects::nonNull).forEach(OutputFile::checkWritable);
        }
    }

    /** Finds the flags that do not fit a mesh, before the solve. */
    void check(PolyMesh mesh) {
        Map<String, Integer> unused = particles.counts(mesh);
        if (spacing != null) {
            int[] unusedBoxes = GridFile.boxes(mesh, TermOptions.number("--spacing", spacing));
        }
    }

    private boolean isGrid() {
        return output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".vti");
    }

    private void refuseOverwrites(String mesh, int ranks, List<OutputFiles> others) {
        List<OutputFiles> outputs = new ArrayList<>(others);
        if (output != null && isGrid()) {
            outputs.add(OutputFiles.of("--output", output, ".vti"));
        } else if (output != null && TimeOptions.isSeries(output)) {
            outputs.add(OutputFiles.series("--output", output));
        } else if (output != null) {
            outputs.add(
                    PvtuFile.isOne(output) ? OutputFiles.pieces(output, ranks) : OutputFiles.vtu("--output", output));
        }
        if (surface != null) {
            outputs.add(
                    TimeOptions.isSeries(surface)
                            ? OutputFiles.series("--surface-output", surface)
                            : OutputFiles.vtu("--surface-output", surface));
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
            refuseOverwrites(mesh, team.traffic().size(), List.of());
        }
        if (output != null && PvtuFile.isOne(output)) {
            OutputFile.checkWritable(PvtuFile.piece(output, team.traffic().rank()));
        }
    }

    /** Hears every time step. */
    void average(double time, StokesSolution flow) {
        if (surface != null) {
            average.step(time, flow);
        }
    }

    /** What adds a time step to the series, if there are any. */
    TimeSteps.Listener series(Team team) {
        TimeSteps.Listener volume = series(team, output, (series, time, flow) -> series.add(time, flow, degree));
        TimeSteps.Listener boundary =
                series(team, surface, (series, time, flow) -> series.addSurface(time, flow, average));
        return (time, flow) -> {
            volume.step(time, flow);
            boundary.step(time, flow);
        };
    }

    @FunctionalInterface
    private interface Entry {
        void add(VtuSeries series, double time, StokesSolution flow);
    }

    private static TimeSteps.Listener series(Team team, @Nullable Path file, Entry entry) {
        if (file == null || !TimeOptions.isSeries(file)) {
            return (time, flow) -> {};
        }
        if (!team.leads()) {
            // This only sends the flow to rank 0, whose folder need not exist here.
            return (time, flow) -> flow.writeVtu(file);
        }
        VtuSeries series = VtuSeries.at(file);
        return (time, flow) -> team.write(() -> entry.add(series, time, flow));
    }

    void write(StokesSolution flow) {
        if (output != null && PvtuFile.isOne(output)) {
            flow.writePvtu(output);
        } else if (output != null && spacing != null) {
            flow.writeVti(output, TermOptions.number("--spacing", spacing));
        } else if (output != null && !TimeOptions.isSeries(output)) {
            flow.writeVtu(output, degree);
        }
        if (surface != null && !TimeOptions.isSeries(surface)) {
            average.writeSurfaceVtu(flow, surface);
        }
        if (export != null) {
            flow.export(export);
        }
    }
}
