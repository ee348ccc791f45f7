package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Permeability;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.parallel.Parallel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "permeability",
        description = "Computes the porosity and permeability of an image or a box-shaped mesh.")
final class PermeabilityCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--mesh", paramLabel = "MESH", required = true, description = MeshArgument.DESCRIPTION)
    private String source = "";

    @Mixin
    private MeshArgument meshArgument = new MeshArgument();

    @Mixin
    private SolverOptions solverOptions = new SolverOptions();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public void run() {
        SolveCommand.checkThreads(threads);
        PrintWriter err = spec.commandLine().getErr();
        StokesSolver chosen = withSubdomains(solverOptions.solver());
        ForkJoinPool pool = new ForkJoinPool(threads);
        Permeability result;
        try (TerminalProgress progress = new TerminalProgress(err)) {
            StokesSolver solver = chosen.withPool(pool).withListener(progress);
            result = Parallel.on(pool)
                    .call(() -> meshArgument
                            .image(source)
                            .map(image -> Permeability.of(image, solver))
                            .orElseGet(() -> Permeability.of(meshArgument.load(source), solver)));
        } finally {
            pool.shutdown();
        }
        result.mesh().notices().stream()
                .filter(notice -> result.warnings().stream().noneMatch(notice::endsWith))
                .forEach(err::println);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(toJson(result), out);
            return;
        }
        out.printf(Locale.ROOT, "%,d cells, porosity %.4f%n", result.mesh().cellCount(), result.porosity());
        for (int axis = 0; axis < 3; axis++) {
            out.printf(
                    Locale.ROOT,
                    "along %c: permeability %.6g, connected porosity %.4f%n",
                    "xyz".charAt(axis),
                    result.along(axis),
                    result.connectedPorosity(axis));
        }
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
        object.add("permeability", byAxis(result::along));
        object.add("connectedPorosity", byAxis(result::connectedPorosity));
        object.add("warnings", Json.strings(result.warnings()));
        return object;
    }

    private static JsonArray byAxis(IntToDoubleFunction value) {
        JsonArray array = new JsonArray();
        IntStream.range(0, 3).forEach(axis -> array.add(Json.number(value.applyAsDouble(axis))));
        return array;
    }
}
