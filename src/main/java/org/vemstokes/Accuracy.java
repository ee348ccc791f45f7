package org.vemstokes;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.mesh.PolyMesh;

/**
 * How far a solution's fluxes and forces move when the degree is raised by one, from {@link StokesSolution#checkAccuracy}.
 * That estimates their errors where the flow is smooth, but sees neither faceted walls nor most of the error at re-entrant edges, as a {@link Goal}'s bar does.
 * A change is relative to the better value, or to a
 * hundredth of the largest of its kind if that is more, so that a figure that should be zero does not seem to move.
 */
public final class Accuracy {
    private static final double NEGLIGIBLE = 0.01;

    private final Map<String, Double> fluxes = new HashMap<>();
    private final Map<String, Double> forces = new HashMap<>();
    private final StokesSolution better;

    private Accuracy(StokesSolution flow, StokesSolution better) {
        this.better = better;
        PolyMesh mesh = flow.problem().mesh();
        // Single faces count too, since all groups' sums may vanish.
        double flux = better.ranks().within(better.flow()::largestFlux);
        double force = better.ranks()
                .within(() -> better.forces().largestForce(flow.problem().data().boundaryFaces()));
        for (String group : mesh.boundaryGroups()) {
            flux = Math.max(flux, Math.abs(better.flux(group)));
            force = Math.max(force, better.force(group).norm());
        }
        for (String group : mesh.boundaryGroups()) {
            fluxes.put(
                    group,
                    relative(Math.abs(flow.flux(group) - better.flux(group)), Math.abs(better.flux(group)), flux));
            forces.put(
                    group,
                    relative(
                            flow.force(group).minus(better.force(group)).norm(),
                            better.force(group).norm(),
                            force));
        }
    }

    static Accuracy of(StokesSolution flow, Settings settings) {
        if (settings.degree == Scheme.HIGHEST_DEGREE) {
            throw new InvalidInputException(
                    "the accuracy is checked one degree higher, and " + settings.degree + " is the highest");
        }
        StokesSolver solver = new StokesSolver(settings.quiet().withoutGoals()).withDegree(settings.degree + 1);
        return new Accuracy(flow, flow.solveAgain(solver));
    }

    private static double relative(double change, double value, double largest) {
        return change == 0 ? 0 : change / Math.max(value, NEGLIGIBLE * largest);
    }

    /** Returns the relative change of the flux through a boundary group. */
    public double flux(String group) {
        Arguments.require(group, "group");
        return of(fluxes, group);
    }

    /** Returns the relative change of the force on a boundary group. */
    public double force(String group) {
        Arguments.require(group, "group");
        return of(forces, group);
    }

    /** Returns the solution of the higher degree. */
    public StokesSolution higherDegree() {
        return better;
    }

    private static double of(Map<String, Double> changes, String group) {
        Double change = changes.get(group);
        if (change == null) {
            throw new InvalidInputException(
                    "Unknown boundary group '" + group + "'; the mesh has " + new TreeSet<>(changes.keySet()));
        }
        return change;
    }
}
