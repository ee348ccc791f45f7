package org.vemstokes.internal.paths;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Traces particles through one field, in parallel. Each has random numbers of its own, so no result depends on the threads. */
public final class Tracing {
    /** Without a duration, a particle gets so many times the volume over the inflow; or so many if the flow only goes round or on for ever. */
    private static final double THROUGH = 1000;

    private static final double ENDLESS = 10;

    /** A Brownian jump is about this share of a channel's width, and a passage has at least so many. */
    private static final double JUMP = 0.1;

    private static final double FEWEST_JUMPS = 100;

    public record Options(OptionalDouble duration, double diffusivity, boolean backward, boolean keepsPaths) {}

    /** The particles of a group, which each stand for the same share of its inflow. */
    public record Released(Track[] tracks, double inflow) {}

    private final ConservativeField field;
    private final Options options;
    private final double duration;
    private final double interval;

    public Tracing(ConservativeField field, Options options) {
        this.field = field;
        this.options = options;
        FlowData data = field.flow.solution().boundary().data();
        PolyMesh mesh = field.mesh;
        int[] faces = data.boundaryFaces();
        ToDoubleFunction<Predicate<Condition>> entering = kind -> Arrays.stream(faces)
                .filter(face -> kind.test(data.condition(face)))
                .mapToDouble(face -> Math.max(0, -field.flow.faceFlux(face)))
                .sum();
        double walls = Arrays.stream(faces)
                .filter(face -> data.condition(face).kind() == Condition.Kind.ALL)
                .mapToDouble(mesh::faceArea)
                .sum();
        double size = mesh.upperCorner().minus(mesh.lowerCorner()).norm();
        double speed = field.flow
                .solution()
                .discretisation()
                .largest(field.flow.solution().velocity());
        double inflow = entering.applyAsDouble(any -> true);
        boolean flows = inflow > 1e-9 * speed * mesh.volume() / size;
        boolean endless = !flows || entering.applyAsDouble(Condition.Periodic.class::isInstance) > inflow / 2;
        double passage = flows ? mesh.volume() / inflow : size / speed;
        this.duration = options.duration.orElse((endless ? ENDLESS : THROUGH) * passage);
        Arguments.check(Double.isFinite(duration), "the fluid is at rest, so a path needs a duration");
        double width = JUMP * Math.min(size / 2, 2 * mesh.volume() / walls);
        this.interval = Math.min(width * width / (2 * options.diffusivity), Math.min(passage, duration) / FEWEST_JUMPS);
    }

    /** The time after which a particle is stopped. */
    public double duration() {
        return duration;
    }

    public Track[] from(List<Vector3> points, Parallel parallel) {
        ConservativeField.Place[] starts = new ConservativeField.Place[points.size()];
        parallel.forEach(starts.length, 64, i -> field.locate(points.get(i)).ifPresent(place -> starts[i] = place));
        for (int i = 0; i < starts.length; i++) {
            if (starts[i] == null) {
                throw new InvalidInputException("the point " + points.get(i) + " lies outside the mesh");
            }
        }
        return trace(starts.length, 0, (i, random) -> starts[i], parallel);
    }

    /** Refuses a group that no fluid enters through. The faces are the problem's. */
    public void check(String group, int[] faces) {
        Arguments.check(faces.length > 0, "no particles can be released from \"" + group + "\": it has no face");
        int[] own = field.flow.rankPart().ownFaces(faces);
        double entering = (options.backward ? 1 : -1)
                * Arrays.stream(own).mapToDouble(field.flow::faceFlux).sum();
        double rounding = 1e-9 * field.flow.largestFlux();
        Arguments.check(
                entering > rounding,
                "no particles can be released from \"" + group + "\": it is "
                        + (entering >= -rounding
                                ? "a wall, which no fluid passes"
                                : options.backward ? "an inlet, and they go backward" : "an outlet"));
    }

    /** Each gets its own slice of the inflow, which takes most of the noise out of where they start. */
    public Released from(String group, int[] faces, int count, Parallel parallel) {
        Inlet inlet = new Inlet(field, field.flow.rankPart().ownFaces(faces), options.backward ? -1 : 1);
        return new Released(
                trace(
                        count,
                        group.hashCode(),
                        (i, random) -> inlet.place((i + random.nextDouble()) / count, random),
                        parallel),
                inlet.inflow());
    }

    private Track[] trace(
            int count,
            int seed,
            BiFunction<Integer, SplittableRandom, ConservativeField.Place> start,
            Parallel parallel) {
        Track[] tracks = new Track[count];
        parallel.forEach(count, 16, i -> {
            SplittableRandom random = new SplittableRandom((long) seed << Integer.SIZE | i).split();
            tracks[i] = new Particle(field, options, start.apply(i, random)).run(duration, interval, random);
        });
        return tracks;
    }
}
