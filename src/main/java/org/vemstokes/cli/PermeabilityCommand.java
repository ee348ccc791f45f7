package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Permeability;
import org.vemstokes.ProgressListener;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "permeability",
        description = "Computes the porosity and permeability of an image or a box-shaped mesh.")
final class PermeabilityCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MeshOption meshOption = new MeshOption();

    @Mixin
    private SolverOptions solverOptions = new SolverOptions();

    @Mixin
    private JobOptions job = new JobOptions();

    @Option(
            names = "--periodic",
            description = "Takes the sample for one period of an endless medium, and gives the whole tensor.")
    private boolean periodic;

    @Option(names = "--axis", paramLabel = "x|y|z", description = "Solves along this axis only.")
    private @Nullable String axis;

    @Option(
            names = "--coarsen",
            paramLabel = "SHARE",
            arity = "0..1",
            fallbackValue = "0.05",
            description =
                    "Starts from blocks of voxels, and halves them until the result is within this share of single voxels'. Default: 0.05.")
    private @Nullable String coarsen;

    @Option(
            names = "--output",
            paramLabel = "F.vti",
            description = "Writes an image's velocity and pressure, by voxel.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        if (job.ranks.measureHeap) {
            throw new InvalidInputException("--measure-heap is for the command solve");
        }
        return job.run(spec, this::checkedSolver, this::compute);
    }

    private StokesSolver checkedSolver(boolean writes) {
        Permeability.Options unused = options();
        if (output != null && writes) {
            Overwrites.refuse(
                    MeshArgument.files(meshOption.source()), List.of(OutputFiles.of("--output", output, ".vti")));
            OutputFile.checkWritable(output);
        }
        return withSubdomains(solverOptions.solver());
    }

    private Permeability.Options options() {
        Permeability.Options options = Permeability.Options.withDefaults();
        if (axis != null) {
            Arguments.check(axis.matches("(?i)[xyz]"), "--axis takes x, y or z, not \"" + axis + "\"");
            options = options.withAxis("xyz".indexOf(axis.toLowerCase(Locale.ROOT)));
        }
        options = coarsen == null ? options : options.withCoarsening(MeshArgument.number("--coarsen", coarsen));
        return periodic ? options.withPeriods() : options;
    }

    private void compute(StokesSolver solver, Team team) {
        PrintWriter err = JobOptions.err(spec, team);
        if (job.ranks.rank != null) {
            JobOptions.requireSameInput(spec, team, meshOption.load());
        }
        Permeability result;
        try (TerminalProgress progress = new TerminalProgress(err)) {
            result = permeability(
                    solver.withListener(progress),
                    output == null ? options() : options().withOutput(output));
        }
        JobOptions.printNotices(result.mesh(), err);
        Optional<Permeability> higher = solverOptions.checkAccuracy
                ? Optional.of(permeability(
                        solver.withDegree(solverOptions.degree + 1).withListener(new ProgressListener() {
                            @Override
                            public void warning(String text) {
                                // The first solve has told of all that concerns the result.
                            }
                        }),
                        options()))
                : Optional.empty();
        if (team.leads()) {
            show(result, higher, spec.commandLine().getOut());
        }
    }

    private Permeability permeability(StokesSolver solver, Permeability.Options options) {
        return meshOption
                .image()
                .map(image -> Permeability.of(image, solver, options))
                .orElseGet(() -> Permeability.of(
                        meshOption.load(),
                        solver,
                        meshOption
                                .box()
                                .map(box -> options.withBox(box.lower(), box.upper()))
                                .orElse(options)));
    }

    private void show(Permeability result, Optional<Permeability> higher, PrintWriter out) {
        if (json) {
            JsonObject object = toJson(result);
            higher.ifPresent(check -> object.add("permeabilityAtHigherDegree", values(check)));
            Json.print(object, out);
            return;
        }
        out.printf(Locale.ROOT, "%,d cells, porosity %.4f%n", result.mesh().cellCount(), result.porosity());
        for (int axis : IntStream.range(0, 3)
                .filter(along -> !Double.isNaN(result.along(along)))
                .toArray()) {
            out.printf(Locale.ROOT, "along %c: permeability %.6g", "xyz".charAt(axis), result.along(axis));
            result.barAlong(axis).ifPresent(bar -> out.printf(Locale.ROOT, " +- %.2g", bar));
            result.coarseningError(axis)
                    .ifPresent(
                            share -> out.printf(Locale.ROOT, " (within about %.1f%% of single voxels)", 100 * share));
            if (higher.isPresent()) {
                out.printf(
                        Locale.ROOT, " (%.6g one degree higher)", higher.get().along(axis));
            }
            out.printf(Locale.ROOT, ", connected porosity %.4f%n", result.connectedPorosity(axis));
        }
        if (higher.isPresent()) {
            out.println(
                    "A higher degree misses most of the error at the voxels' edges. --refine-to gives an error bar.");
        }
        result.lengthUnit().ifPresent(unit -> out.println("permeabilities are in " + unit + "^2"));
        result.tensor().ifPresent(tensor -> {
            out.println("tensor:");
            Stream.of(tensor.x(), tensor.y(), tensor.z())
                    .forEach(row -> out.printf(Locale.ROOT, "%14.6g%14.6g%14.6g%n", row.x(), row.y(), row.z()));
        });
    }

    /** Each direction has a mesh of its own, which no one partition into boxes fits. */
    private StokesSolver withSubdomains(StokesSolver solver) {
        String count = spec.findOption("--subdomains").getValue();
        if (count != null && !count.matches("\\d{1,9}")) {
            throw new InvalidInputException("here --subdomains takes a count such as 32, not \"" + count + "\"");
        }
        return count == null ? solver : solver.withSubdomains(Integer.parseInt(count));
    }

    private static JsonObject toJson(Permeability result) {
        JsonObject object = new JsonObject();
        object.addProperty("cells", result.mesh().cellCount());
        object.addProperty("porosity", result.porosity());
        object.add("permeability", values(result));
        addIfAny(object, "permeabilityBar", result::barAlong);
        addIfAny(object, "coarseningError", result::coarseningError);
        JsonArray unknowns = new JsonArray();
        IntStream.range(0, 3)
                .forEach(axis -> unknowns.add(
                        Double.isNaN(result.along(axis)) ? null : Long.valueOf(result.freeUnknowns(axis))));
        object.add("freeUnknowns", unknowns);
        object.addProperty("lengthUnit", result.lengthUnit().orElse(null));
        object.add("connectedPorosity", byAxis(result::connectedPorosity));
        object.add("warnings", Json.strings(result.warnings()));
        return object;
    }

    private static void addIfAny(JsonObject object, String key, IntFunction<OptionalDouble> value) {
        if (IntStream.range(0, 3).mapToObj(value).anyMatch(OptionalDouble::isPresent)) {
            object.add(key, byAxis(axis -> value.apply(axis).orElse(Double.NaN)));
        }
    }

    private static JsonArray values(Permeability result) {
        return result.tensor()
                .map(tensor -> {
                    JsonArray rows = new JsonArray();
                    Stream.of(tensor.x(), tensor.y(), tensor.z())
                            .map(Json::vector)
                            .forEach(rows::add);
                    return rows;
                })
                .orElseGet(() -> byAxis(result::along));
    }

    private static JsonArray byAxis(IntToDoubleFunction value) {
        JsonArray array = new JsonArray();
        IntStream.range(0, 3).forEach(axis -> array.add(Json.number(value.applyAsDouble(axis))));
        return array;
    }
}
