package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.assembly.RankPart;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.remesh.WallShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** What flat facets cost where the true wall is curved: moving a wall out by a gap changes one flow's work on another by the gap times their shears over the viscosity. */
public final class FacetErrors {
    private static final double LARGE = 0.02;

    private FacetErrors() {}

    /** That change, over a unit for each flow. */
    public static double work(WallShape shape, FullSolution one, double oneUnit, FullSolution other, double otherUnit) {
        double[] gaps = shape.gaps();
        RankPart rankPart = one.discretisation().rankPart();
        FlowData data = one.boundary().data();
        double sum = 0;
        for (int face : one.boundary().ownFaces()) {
            if (data.condition(face).kind() == Condition.Kind.ALL) {
                sum += gaps[rankPart.faceOf(face)]
                        * shear(one, face, oneUnit).dot(shear(other, face, otherUnit))
                        / data.mesh().faceArea(face)
                        / viscosity(one, face);
            }
        }
        return rankPart.communicator().sum(sum);
    }

    /** Whether the walls bulge about as much in as out, as the two of a bent gap do. */
    private static boolean cancel(WallShape shape, PolyMesh mesh) {
        double[] volumes = shape.gaps();
        Arrays.setAll(volumes, face -> volumes[face] * mesh.faceArea(face));
        return 2 * Math.abs(Arrays.stream(volumes).sum())
                < Arrays.stream(volumes).map(Math::abs).sum();
    }

    private static double viscosity(FullSolution flow, int face) {
        FlowData data = flow.boundary().data();
        int cell = data.mesh().faceOwner(face);
        return data.terms().law(cell) == null
                ? data.viscosity()[cell]
                : new Coefficients(data)
                        .cellViscosity(
                                cell,
                                2
                                        * flow.discretisation()
                                                .kernel(cell)
                                                .flow(flow::nodeVelocity, flow.inner(cell))
                                                .squaredStrain());
    }

    /** The force along a face, from the reaction of its mean. Its first component is across the face. */
    private static Vector3 shear(FullSolution flow, int face, double unit) {
        int first = 3 * flow.discretisation().space().meanNode(face);
        return Vector3.of(0, flow.residual()[first + 1] / unit, flow.residual()[first + 2] / unit);
    }

    /** A warning if the walls were solved flat, look curved, and cost much. */
    static Optional<String> warning(SolvedPart solved) {
        PolyMesh mesh = solved.data().mesh();
        double norm = solved.indicator().norm();
        if (mesh.walls() != Walls.FLAT || !(norm > 0)) {
            return Optional.empty();
        }
        return WallShape.of(mesh).flatMap(shape -> {
            double share = Math.abs(work(shape, solved.solution(), norm, solved.solution(), norm));
            String walls = shape.isGiven() ? "curved" : "smooth";
            // What is then left of an unresolved flow's sum is only the error of its shears.
            return share > LARGE && !(solved.indicator().isLarge() && cancel(shape, mesh))
                    ? Optional.of(String.format(
                            Locale.ROOT,
                            "The walls look curved, and their flat facets change fluxes and forces by about %.0f%%. Unless the facets are meant, use --walls %s (in Java, mesh.withWalls(Walls.%s)).",
                            100 * share,
                            walls,
                            walls.toUpperCase(Locale.ROOT)))
                    : Optional.empty();
        });
    }
}
