package org.vemstokes.internal.element;

import java.util.Optional;
import java.util.function.Function;
import org.vemstokes.Faces;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Periods;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.mesh.PolyMesh;

/**
 * The choices that define the discrete problem on a given mesh. Without a choice of faces, {@link Serendipity} makes one.
 *
 * @param resting whether cells may be {@link RestingCell}s
 */
public record Scheme(
        int degree,
        Function<PolyMesh, Stabiliser> stabiliser,
        Optional<Faces> faces,
        Function<FlowData, Pieces> cutter,
        boolean resting) {
    public static final int HIGHEST_DEGREE = 10;

    /** The default scheme of a degree. */
    public static Scheme of(int degree) {
        return new Scheme(degree, mesh -> new Stabiliser.Trace(), Optional.empty(), Scheme::cut, false);
    }

    /** The usual cutter. */
    public static Pieces cut(FlowData problem) {
        return Pieces.of(problem.mesh(), () -> Periods.of(problem));
    }

    /** Returns the degree, if elements of it exist. */
    public static int checked(int degree) {
        if (degree < 2) {
            throw new InvalidInputException("the degree must be at least 2, not " + degree);
        }
        if (degree > HIGHEST_DEGREE) {
            throw new InvalidInputException("the degree must be at most " + HIGHEST_DEGREE
                    + ", beyond which rounding spoils the element, not " + degree);
        }
        return degree;
    }
}
