package org.vemstokes.internal.goals;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.fields.FacetErrors;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.remesh.WallShape;
import org.vemstokes.mesh.Walls;

/**
 * The part of a bar that the walls' shape has. A twin solve, with curved walls if this one's are flat and the other way round, tells what flat
 * facets cost. Curved walls leave a small share of that.
 */
final class WallErrors {
    /** For meshes whose walls were judged before they were refined. */
    static final WallErrors NONE = new WallErrors(null, Map.of(), 0, Optional.empty());

    private static final double OF_FLAT = 1.3;

    /** The share for guessed curves, and for given ones per squared angle between facets. */
    private static final double OF_GUESSED = 0.04;

    private static final double OF_GIVEN = 0.05;

    private final @Nullable WallShape shape;
    private final Map<Quantity, double[]> twin;
    private final double share;
    private final Optional<String> obstacle;

    private WallErrors(
            @Nullable WallShape shape, Map<Quantity, double[]> twin, double share, Optional<String> obstacle) {
        this.shape = shape;
        this.twin = twin;
        this.share = share;
        this.obstacle = obstacle;
    }

    /** {@code solver} gives the quantities of a problem. */
    static WallErrors of(FlowData data, Function<FlowData, Map<Quantity, double[]>> solver) {
        WallShape shape =
                data.terms().isNonlinear() ? null : WallShape.of(data.mesh()).orElse(null);
        if (shape == null) {
            return NONE;
        }
        double[] gaps = shape.gaps();
        if (Arrays.stream(data.boundaryFaces())
                .anyMatch(face -> data.condition(face).kind() == Condition.Kind.NORMAL
                        && Math.abs(gaps[face]) > 1e-4 * Math.sqrt(data.mesh().faceArea(face)))) {
            return new WallErrors(
                    null, Map.of(), 0, Optional.of("none can be trusted where the fluid slips along a curved wall"));
        }
        boolean flat = data.mesh().walls() == Walls.FLAT;
        double share =
                flat ? OF_FLAT : Math.max(shape.isGiven() ? 0 : OF_GUESSED, OF_GIVEN * shape.turn() * shape.turn());
        return new WallErrors(
                shape, solver.apply(data.withWalls(flat ? Walls.SMOOTH : Walls.FLAT)), share, Optional.empty());
    }

    Optional<String> obstacle() {
        return obstacle;
    }

    /** What the facets cost by the flows' shear. In a twin, the cells' errors may hide that. */
    double ofShear(FullSolution primal, FullSolution dual) {
        return shape == null ? 0 : FacetErrors.work(shape, primal, 1, dual, 1);
    }

    double of(Quantity quantity, Bar bar, double ofShear) {
        double[] other = twin.get(quantity);
        return other == null ? 0 : share * Math.max(bar.distance(other), ofShear);
    }
}
