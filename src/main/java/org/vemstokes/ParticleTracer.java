package org.vemstokes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.paths.ConservativeField;
import org.vemstokes.internal.paths.Tracing;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Carries particles with a flow's {@link StokesSolution#conservativeVelocity conservative velocity}, so none leaves through a wall. It is
 * immutable: each {@code with} method returns a new one. Results are the same on any number of threads. A flow of a time step is taken as steady.
 */
public final class ParticleTracer {
    /** The name of the source of particles that were given as points. */
    public static final String POINTS = "points";

    private final StokesSolution flow;
    private final Tracing.Options options;

    ParticleTracer(StokesSolution flow, Tracing.Options options) {
        this.flow = flow;
        this.options = options;
    }

    /**
     * Stops each particle after this time. By default that is 1,000 times the volume over the inflow, or 10 times in a periodic flow. In a closed
     * one it is 10 times the mesh's diagonal over the top speed. A particle is also stopped after five million steps.
     */
    public ParticleTracer withDuration(double time) {
        Arguments.check(
                time > 0 && Double.isFinite(time), "the duration of a path must be positive and finite, not " + time);
        return new ParticleTracer(
                flow,
                new Tracing.Options(
                        OptionalDouble.of(time), options.diffusivity(), options.backward(), options.keepsPaths()));
    }

    /** Adds Brownian steps, from a fixed seed. They are mirrored at the boundary, so only the flow takes a particle out. */
    public ParticleTracer withDiffusivity(double diffusivity) {
        Arguments.check(
                diffusivity >= 0 && Double.isFinite(diffusivity),
                "the diffusivity must be finite and not negative, but is " + diffusivity);
        return new ParticleTracer(
                flow,
                new Tracing.Options(options.duration(), diffusivity + 0.0, options.backward(), options.keepsPaths()));
    }

    /** Goes against the flow, to where the fluid came from. */
    public ParticleTracer backward() {
        return new ParticleTracer(
                flow, new Tracing.Options(options.duration(), options.diffusivity(), true, options.keepsPaths()));
    }

    /** Keeps each path's {@link ParticlePath#points points}, and not only its two ends. */
    public ParticleTracer withPaths() {
        return new ParticleTracer(
                flow, new Tracing.Options(options.duration(), options.diffusivity(), options.backward(), true));
    }

    /**
     * Traces a particle from each point. They form the one source {@link #POINTS}.
     *
     * @throws InvalidInputException if a point lies outside the mesh
     */
    public Particles from(List<Vector3> points) {
        Arguments.require(points, "points").forEach(point -> Arguments.require(point, "points[i]"));
        return run((tracing, parallel) ->
                Map.of(POINTS, new Tracing.Released(tracing.from(List.copyOf(points), parallel), Double.NaN)));
    }

    /**
     * Starts so many particles on each of some groups, in proportion to the flux there, from a fixed seed. The sources are sorted by name.
     *
     * @throws InvalidInputException if a group is a wall or an outlet, or two groups overlap
     */
    public Particles release(Map<String, Integer> counts) {
        Arguments.require(counts, "counts")
                .forEach((group, count) -> Arguments.check(
                        Arguments.require(count, "count") > 0,
                        "the number of particles from \"" + Arguments.require(group, "group")
                                + "\" must be positive, not " + count));
        PolyMesh mesh = flow.problem().mesh();
        Map<String, Integer> sorted = new TreeMap<>(counts);
        Map<Integer, String> sources = new HashMap<>();
        sorted.keySet()
                .forEach(group -> Arrays.stream(mesh.boundaryFaces(group)).forEach(face -> {
                    String other = sources.put(face, group);
                    if (other != null) {
                        throw new InvalidInputException("the sources \"" + other + "\" and \"" + group
                                + "\" share faces, so their streams would count as mixed");
                    }
                }));
        return run((tracing, parallel) -> {
            sorted.keySet().forEach(group -> tracing.check(group, mesh.boundaryFaces(group)));
            Map<String, Tracing.Released> all = new TreeMap<>();
            sorted.forEach(
                    (group, count) -> all.put(group, tracing.from(group, mesh.boundaryFaces(group), count, parallel)));
            return all;
        });
    }

    private Particles run(BiFunction<Tracing, Parallel, Map<String, Tracing.Released>> job) {
        return HeapGuard.guard(
                "tracing these particles",
                () -> flow.inPool(parallel -> {
                    ConservativeField field = flow.field();
                    Tracing tracing = new Tracing(field, options);
                    return new Particles(
                            job.apply(tracing, parallel), flow.problem().data(), tracing.duration(), field.warning());
                }));
    }
}
