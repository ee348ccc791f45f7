package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Permeability;
import org.vemstokes.ProgressListener;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.ranks.Team;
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

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        if (job.ranks.measureHeap) {
            throw new InvalidInputException("--measure-heap is for the command solve");
        }
        return job.run(spec, unused -> withSubdomains(solverOptions.solver()), this::compute);
    }

    private void compute(StokesSolver solver, Team team) {
        PrintWriter err = JobOptions.err(spec, team);
        if (job.ranks.rank != null) {
            JobOptions.requireSameInput(spec, team, meshOption.load());
        }
        Permeability result;
        try (TerminalProgress progress = new TerminalProgress(err)) {
            result = permeability(solver.withListener(progress));
        }
        JobOptions.printNotices(result.mesh(), err);
        Optional<Permeability> higher = solverOptions.checkAccuracy
                ? Optional.of(
                        permeability(solver.withDegree(solverOptions.degree + 1).withListener(new ProgressListener() {
                            @Override
                            public void warning(String text) {
                                // The first solve has told of all that concerns the result.
                            }
                        })))
                : Optional.empty();
        if (team.leads()) {
            show(result, higher, spec.commandLine().getOut());
        }
    }

    private Permeability permeability(StokesSolver solver) {
        return meshOption
                .image()
                .map(image -> periodic ? Permeability.periodic(image, solver) : Permeability.of(image, solver))
                .orElseGet(() -> periodic
                        ? Permeability.periodic(meshOption.load(), solver)
                        : Permeability.of(meshOption.load(), solver));
    }

    private void show(Permeability result, Optional<Permeability> higher, PrintWriter out) {
        if (json) {
            JsonObject object = toJson(result);
            higher.ifPresent(check -> object.add("permeabilityAtHigherDegree", values(check)));
            Json.print(object, out);
            return;
        }
        out.printf(Locale.ROOT, "%,d cells, porosity %.4f%n", result.mesh().cellCount(), result.porosity());
        for (int axis = 0; axis < 3; axis++) {
            out.printf(Locale.ROOT, "along %c: permeability %.6g", "xyz".charAt(axis), result.along(axis));
            result.barAlong(axis).ifPresent(bar -> out.printf(Locale.ROOT, " +- %.2g", bar));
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
        if (result.barAlong(0).isPresent()) {
            object.add("permeabilityBar", byAxis(axis -> result.barAlong(axis).orElseThrow()));
        }
        object.addProperty("lengthUnit", result.lengthUnit().orElse(null));
        object.add("connectedPorosity", byAxis(result::connectedPorosity));
        object.add("warnings", Json.strings(result.warnings()));
        return object;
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
