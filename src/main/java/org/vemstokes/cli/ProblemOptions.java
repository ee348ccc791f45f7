package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.VectorField;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a problem. */
final class ProblemOptions {
    private static final String NAMES =
            "trig, polynomial, cavity, sinkers:N:RATIO, burstedde:BETA, kovasznay:RE or ethier-steinman";

    @Option(names = "--problem", paramLabel = "NAME", description = "A named problem: " + NAMES + ".")
    private @Nullable String named;

    @Option(
            names = "--velocity",
            paramLabel = "G=X,Y,Z",
            description = "The velocity on group G. Values are formulas in x, y, z.")
    private List<String> velocities = new ArrayList<>();

    @Option(names = "--traction", paramLabel = "G=X,Y,Z", description = "The traction on group G.")
    private List<String> tractions = new ArrayList<>();

    @Option(
            names = "--pressure",
            paramLabel = "G=P",
            description = "Normal stress -P and no tangential velocity on group G.")
    private List<String> pressures = new ArrayList<>();

    @Option(names = "--no-slip", paramLabel = "G", description = "The fluid sticks to group G.")
    private List<String> walls = new ArrayList<>();

    @Option(names = "--slip", paramLabel = "G", description = "The fluid slides along group G.")
    private List<String> slipWalls = new ArrayList<>();

    @Option(
            names = "--partial-slip",
            paramLabel = "G=LENGTH",
            description = "The fluid slides along group G with Navier's slip length.")
    private List<String> slipLengths = new ArrayList<>();

    @Option(
            names = "--flow-rate",
            paramLabel = "G=Q",
            description = "The volume Q enters through group G in unit time, under a uniform pressure.")
    private List<String> flowRates = new ArrayList<>();

    @Option(
            names = "--resistance",
            paramLabel = "G=R[,P]",
            description = "The pressure on group G is R times its outflow, above P.")
    private List<String> resistances = new ArrayList<>();

    @Option(
            names = "--windkessel",
            paramLabel = "G=PROXIMAL,C,DISTAL[,P]",
            description = "Group G ends in a resistance, and then a capacitance beside another, which drains to P.")
    private List<String> windkessels = new ArrayList<>();

    @Mixin
    BodyOptions bodies = new BodyOptions();

    @Option(
            names = "--periodic",
            paramLabel = "A=B",
            description = "The flow repeats from group A to group B, whose faces are A's after a translation.")
    private List<String> periods = new ArrayList<>();

    @Option(
            names = "--viscosity",
            paramLabel = "MU",
            description = "A formula, the name of a cell array, or REGION=VALUE (repeatable). Default: 1.")
    private List<String> viscosities = new ArrayList<>();

    @Option(names = "--force", paramLabel = "X,Y,Z", description = "The force per unit volume. Default: none.")
    private @Nullable String force;

    @Option(
            names = "--drop-isolated",
            description =
                    "Removes the bodies that do not connect two groups with a pressure, traction, velocity or flow rate.")
    private boolean dropIsolated;

    @Mixin
    private TermOptions terms = new TermOptions();

    /** The part of a mesh that the problem is posed on. */
    PolyMesh fluidOf(PolyMesh mesh) {
        if (!dropIsolated) {
            return mesh;
        }
        List<String> openings = new ArrayList<>();
        forEach("--velocity", velocities, mesh, (group, value) -> openings.add(group));
        // An interior wall may be what isolates a body.
        List<String> barriers = new ArrayList<>(Stream.of(openings, walls, slipWalls, bodies.groups(mesh))
                .flatMap(List::stream)
                .toList());
        forEach("--partial-slip", slipLengths, mesh, (group, value) -> barriers.add(group));
        forEach("--flow-rate", flowRates, mesh, (group, value) -> openings.add(group));
        forEach("--resistance", resistances, mesh, (group, value) -> openings.add(group));
        forEach("--windkessel", windkessels, mesh, (group, value) -> openings.add(group));
        forEach("--traction", tractions, mesh, (group, value) -> openings.add(group));
        forEach("--pressure", pressures, mesh, (group, value) -> openings.add(group));
        Map<String, String> images = new LinkedHashMap<>();
        forEach("--periodic", periods, mesh, images::put);
        return Meshes.withoutIsolatedBodies(mesh.withInteriorWalls(barriers), openings, images);
    }

    StokesProblem problem(PolyMesh mesh, int degree, Moment moment) {
        return terms.smoothed(named == null ? given(mesh, moment) : named(named, mesh, degree, moment));
    }

    /** The velocity at time 0, if a named problem has one of its own. */
    Optional<VectorField> start(PolyMesh mesh, int degree) {
        return "ethier-steinman".equals(named)
                ? problem(mesh, degree, Moment.at(0))
                        .exactSolution()
                        .map(exact -> (x, y, z) -> exact.at(x, y, z).velocity())
                : Optional.empty();
    }

    private StokesProblem given(PolyMesh mesh, Moment moment) {
        StokesProblem.Builder builder = StokesProblem.on(mesh);
        forEach("--velocity", velocities, mesh, (group, value) -> builder.velocity(group, moment.vector(value)));
        forEach("--traction", tractions, mesh, (group, value) -> builder.traction(group, moment.vector(value)));
        forEach("--pressure", pressures, mesh, (group, value) -> builder.pressure(group, moment.scalar(value)));
        walls.forEach(builder::noSlip);
        slipWalls.forEach(builder::slip);
        forEach(
                "--partial-slip",
                slipLengths,
                mesh,
                (group, value) ->
                        builder.partialSlip(group, number("slip length", group, value, Formulas.constant(value))));
        forEach(
                "--flow-rate",
                flowRates,
                mesh,
                (group, value) -> builder.flowRate(group, number("flow rate", group, value, moment.uniform(value))));
        forEach("--resistance", resistances, mesh, (group, value) -> {
            double[] parts = circuit("--resistance", "R", value, moment);
            builder.resistance(group, parts[0], parts[1]);
        });
        forEach("--windkessel", windkessels, mesh, (group, value) -> {
            double[] parts = circuit("--windkessel", "PROXIMAL,C,DISTAL", value, moment);
            builder.windkessel(group, parts[0], parts[1], parts[2], parts[3]);
        });
        forEach("--periodic", periods, mesh, builder::periodic);
        List<String> taken = new ArrayList<>(slipWalls);
        Stream.of(velocities, tractions, pressures, slipLengths, flowRates, resistances, windkessels)
                .forEach(texts -> forEach("a condition", texts, mesh, (group, value) -> taken.add(group)));
        bodies.addTo(builder, mesh, moment, taken);
        return withFluid(builder, mesh, moment);
    }

    /** A circuit's parts, followed by the pressure beyond it. */
    private static double[] circuit(String flag, String form, String text, Moment moment) {
        double[] parts = moment.numbers(text);
        int count = form.split(",", -1).length;
        Arguments.check(
                (parts.length == count || parts.length == count + 1) && !Formulas.names(text, Formulas.SPACE),
                flag + " needs the numbers G=" + form + ", and perhaps a pressure after them, not \"" + text + "\"");
        return Arrays.copyOf(parts, count + 1);
    }

    private static double number(String what, String group, String text, OptionalDouble value) {
        return value.orElseThrow(() ->
                new InvalidInputException("the " + what + " of \"" + group + "\" must be a constant, not " + text));
    }

    /** Refuses before the solve what the export would refuse after it. */
    void checkExportable() {
        terms.checkExportable(named);
        Arguments.check(
                resistances.isEmpty() && windkessels.isEmpty() && !bodies.hasFree(),
                "--export cannot express --resistance, --windkessel or --free-body, which are equations beyond the matrices");
        if (!flowRates.isEmpty()) {
            throw new InvalidInputException(
                    "--export cannot express --flow-rate, which is an equation beyond the matrices. Give that group a pressure");
        }
    }

    private StokesProblem withFluid(StokesProblem.Builder builder, PolyMesh mesh, Moment moment) {
        terms.addTo(builder, mesh, viscosities);
        if (force != null) {
            builder.force(moment.vector(force));
        }
        return builder.build();
    }

    private StokesProblem named(String name, PolyMesh mesh, int degree, Moment moment) {
        if (!Stream.of(
                                velocities,
                                tractions,
                                pressures,
                                walls,
                                slipWalls,
                                slipLengths,
                                flowRates,
                                resistances,
                                windkessels,
                                periods)
                        .allMatch(List::isEmpty)
                || bodies.hasFree()) {
            throw new InvalidInputException(
                    "--problem " + name + " sets its own boundary conditions; leave out one or the other");
        }
        if (name.equals("cavity")) {
            return withFluid(BenchmarkProblems.cavity(mesh), mesh, moment);
        }
        terms.requireNone(name);
        OptionalDouble viscosity =
                viscosities.size() == 1 ? Formulas.constant(viscosities.get(0)) : OptionalDouble.empty();
        boolean scalable = name.equals("trig") || name.equals("polynomial") || name.equals("ethier-steinman");
        if (force != null || (!viscosities.isEmpty() && !(scalable && viscosity.isPresent()))) {
            throw new InvalidInputException("--problem " + name + " sets its own force"
                    + (scalable ? ", and takes only a constant viscosity" : " and viscosity"));
        }
        String[] parts = name.split(":", -1);
        try {
            return switch (parts[0] + ":".repeat(parts.length - 1)) {
                case "trig" -> BenchmarkProblems.trig(mesh, viscosity.orElse(1));
                case "polynomial" ->
                    viscosity.isPresent()
                            ? BenchmarkProblems.polynomial(mesh, degree, viscosity.getAsDouble())
                            : BenchmarkProblems.polynomial(mesh, degree);
                case "sinkers::" ->
                    BenchmarkProblems.sinkers(mesh, Integer.parseInt(parts[1]), Double.parseDouble(parts[2]));
                case "burstedde:" -> BenchmarkProblems.burstedde(mesh, Double.parseDouble(parts[1]));
                case "kovasznay:" -> BenchmarkProblems.kovasznay(mesh, Double.parseDouble(parts[1]));
                case "ethier-steinman" ->
                    BenchmarkProblems.ethierSteinman(mesh, viscosity.orElse(1), moment.time("--problem " + name));
                default -> throw new InvalidInputException("there is no problem \"" + name + "\"; use " + NAMES);
            };
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--problem " + name + " has a value that is not a number; use " + NAMES, e);
        }
    }

    private static void forEach(String flag, List<String> texts, PolyMesh mesh, BiConsumer<String, String> use) {
        for (String text : texts) {
            Assignment assignment = Assignment.of(flag, text, mesh.boundaryGroups());
            use.accept(assignment.name(), assignment.value());
        }
    }
}
