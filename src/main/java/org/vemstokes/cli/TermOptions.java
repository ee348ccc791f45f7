package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Rheology;
import org.vemstokes.StokesProblem;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Option;

/** The flags that say what the fluid and the medium are. */
final class TermOptions {
    private static final String LAWS =
            "power-law:K:N, carreau:MU0:MUINF:LAMBDA:N[:A], bingham:MU:YIELD:M or herschel-bulkley:K:N:YIELD:M";

    @Option(
            names = "--permeability",
            paramLabel = "K",
            description = "Adds Brinkman's drag. A formula, the name of a cell array, or REGION=VALUE (repeatable).")
    private List<String> permeabilities = new ArrayList<>();

    @Option(names = "--smooth-viscosity", description = "Lets the viscosity's formula vary inside each cell.")
    private boolean smoothViscosity;

    @Option(names = "--rheology", paramLabel = "LAW", description = "A viscosity that depends on shear: " + LAWS + ".")
    private @Nullable String rheology;

    @Option(names = "--density", paramLabel = "RHO", description = "Adds inertia. Default: none.")
    private @Nullable Double density;

    @Option(names = "--no-convection", description = "Keeps the density for the time derivative alone.")
    private boolean noConvection;

    /** Sets the viscosity and the further terms. */
    void addTo(StokesProblem.Builder builder, PolyMesh mesh, List<String> viscosities) {
        CellValues viscosity = CellValues.of("viscosity", viscosities, mesh);
        if (rheology != null) {
            if (viscosity.general() != null) {
                throw new InvalidInputException(
                        "--rheology sets the viscosity, so --viscosity can only give a region its own: REGION=VALUE");
            }
            builder.rheology(law(rheology));
        }
        viscosity.give(builder::viscosity, builder::viscosity, builder::viscosity);
        CellValues.of("permeability", permeabilities, mesh)
                .give(builder::permeability, builder::permeability, builder::permeability);
        if (density != null) {
            builder.density(density);
        }
        if (noConvection) {
            builder.withoutConvection();
        }
    }

    /** Refuses terms that would spoil a named problem. */
    void requireNone(String problem) {
        String flag = !permeabilities.isEmpty()
                ? "--permeability"
                : rheology != null ? "--rheology" : density != null ? "--density" : "--no-convection";
        if (!permeabilities.isEmpty() || rheology != null || density != null || noConvection) {
            throw new InvalidInputException("--problem " + problem + " sets its own fluid, and takes no " + flag);
        }
    }

    void checkExportable(@Nullable String problem) {
        if (rheology != null
                || (density != null && !noConvection)
                || (problem != null && problem.startsWith("kovasznay"))) {
            throw new InvalidInputException(
                    "--export writes a linear system, and --rheology or --density makes a nonlinear one");
        }
    }

    StokesProblem smoothed(StokesProblem problem) {
        return smoothViscosity ? problem.withSmoothViscosity() : problem;
    }

    private static Rheology law(String text) {
        String name = text.split(":", -1)[0];
        double[] p = Arrays.stream(text.split(":", -1))
                .skip(1)
                .mapToDouble(part -> number("--rheology " + text, part))
                .toArray();
        return switch (name + ":" + p.length) {
            case "power-law:2" -> Rheology.powerLaw(p[0], p[1]);
            case "carreau:4" -> Rheology.carreau(p[0], p[1], p[2], p[3]);
            case "carreau:5" -> Rheology.carreau(p[0], p[1], p[2], p[3], p[4]);
            case "bingham:3" -> Rheology.bingham(p[0], p[1], p[2]);
            case "herschel-bulkley:4" -> Rheology.herschelBulkley(p[0], p[1], p[2], p[3]);
            default -> throw new InvalidInputException("--rheology " + text + " is not one of " + LAWS);
        };
    }

    static double number(String flag, String text) {
        try {
            return Formulas.constant(text).orElseThrow(() -> new InvalidInputException("it has a variable"));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("\"" + text + "\" in " + flag + " is not a number", e);
        }
    }
}
