package org.vemstokes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.output.PathFile;
import org.vemstokes.internal.paths.Mixing;
import org.vemstokes.internal.paths.Tracing;
import org.vemstokes.internal.paths.Track;
import org.vemstokes.internal.problem.FlowData;

/** Traced particles, by their sources. */
public final class Particles {
    private final Map<String, List<ParticlePath>> paths = new LinkedHashMap<>();
    private final Map<String, Double> inflows = new HashMap<>();
    private final double duration;
    private final Optional<String> warning;

    Particles(Map<String, Tracing.Released> released, FlowData problem, double duration, Optional<String> warning) {
        this.duration = duration;
        this.warning = warning;
        int[] groups = problem.groupOfFace();
        List<String> names = problem.mesh().boundaryGroups();
        released.forEach((source, own) -> {
            inflows.put(source, own.inflow());
            paths.put(
                    source,
                    Arrays.stream(own.tracks())
                            .map(track -> new ParticlePath(
                                    track,
                                    track.exit() < 0 ? Optional.empty() : Optional.of(names.get(groups[track.exit()]))))
                            .toList());
        });
    }

    /** Returns the groups that they were released from, or {@link ParticleTracer#POINTS}. */
    public List<String> sources() {
        return List.copyOf(paths.keySet());
    }

    /** Returns all paths, source after source. Those from points are in the points' order. */
    public List<ParticlePath> paths() {
        return paths.values().stream().flatMap(List::stream).toList();
    }

    /**
     * Returns the paths from one source.
     *
     * @throws InvalidInputException if there is no such source
     */
    public List<ParticlePath> paths(String source) {
        List<ParticlePath> own = paths.get(Arguments.require(source, "source"));
        if (own == null) {
            throw new InvalidInputException(
                    "no particles were released from \"" + source + "\"; the sources are " + sources());
        }
        return own;
    }

    /** Returns how many of a source's particles left through each group. */
    public Map<String, Integer> exits(String source) {
        Map<String, Integer> counts = new TreeMap<>();
        paths(Arguments.require(source, "source"))
                .forEach(path -> path.exit().ifPresent(group -> counts.merge(group, 1, Integer::sum)));
        return counts;
    }

    /** Returns how many of them a {@link ParticleTracer#withDuration limit} stopped. */
    public int inside(String source) {
        return paths(Arguments.require(source, "source")).size() - times(source).length;
    }

    /** Returns the time after which particles were stopped. */
    public double duration() {
        return duration;
    }

    /** Returns the mean time of those that left, or NaN if none did. */
    public double meanTime(String source) {
        return Arrays.stream(times(Arguments.require(source, "source")))
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the time by which half of a source's particles had left, or NaN if they never did. */
    public double medianTime(String source) {
        int count = paths(Arguments.require(source, "source")).size();
        double[] times = times(source);
        return count / 2 < times.length ? (times[(count - 1) / 2] + times[count / 2]) / 2 : Double.NaN;
    }

    private double[] times(String source) {
        return paths(source).stream()
                .filter(path -> path.exit().isPresent())
                .mapToDouble(ParticlePath::time)
                .sorted()
                .toArray();
    }

    /**
     * Returns the mixing index of each group that particles left through: 0 for streams that stay apart, 1 for a perfect mix, and NaN if only one source
     * arrives. It is {@code 1 - sigma / sigma_0}, where sigma is the deviation of the sources' concentrations over the exit's flux, without the
     * sample's noise, and sigma_0 is that of unmixed streams. Fluid from an inlet with no particles does not count.
     */
    public Map<String, Double> mixing() {
        List<String> sources = sources();
        Map<String, List<Mixing.Arrival>> arrivals = new TreeMap<>();
        paths.forEach((source, own) -> own.forEach(path -> path.exit()
                .ifPresent(group -> arrivals.computeIfAbsent(group, none -> new ArrayList<>())
                        .add(new Mixing.Arrival(
                                path.end(),
                                sources.indexOf(source),
                                Objects.requireNonNull(inflows.get(source)) / own.size())))));
        Map<String, Double> indices = new TreeMap<>();
        arrivals.forEach((group, all) -> indices.put(group, Mixing.index(all, sources.size())));
        return indices;
    }

    /** Returns what makes the paths doubtful. */
    public List<String> warnings() {
        return warning.stream().toList();
    }

    /**
     * Writes the paths as lines for ParaView, with {@code time} at their points and {@code source} on each, as its place in {@link #sources}.
     * They are straight unless they were traced {@link ParticleTracer#withPaths with paths}. The file appears whole or not at all.
     */
    public void writeVtp(Path file) {
        Arguments.require(file, "file");
        Map<String, List<Track>> tracks = new LinkedHashMap<>();
        paths.forEach((source, own) ->
                tracks.put(source, own.stream().map(path -> path.track).toList()));
        PathFile.write(file, tracks);
    }
}
