package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.vemstokes.internal.io.VtpWriter;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.paths.Track;

/** Particles' paths as lines in a VTP file, with {@code time} at the points and the number of its {@code source} on each line. */
public final class PathFile {
    private PathFile() {}

    public static void write(Path file, Map<String, List<Track>> bySource) {
        List<Track> tracks = bySource.values().stream().flatMap(List::stream).toList();
        List<String> names = List.copyOf(bySource.keySet());
        int[] sources = IntStream.range(0, names.size())
                .flatMap(source -> Objects.requireNonNull(bySource.get(names.get(source))).stream()
                        .mapToInt(track -> source))
                .toArray();
        int[] ends = tracks.stream().mapToInt(Track::count).toArray();
        Arrays.parallelPrefix(ends, Math::addExact);
        VtpWriter.writeLines(
                file,
                ends,
                new VtuField("Points", 3, columns(tracks, 0, 3)),
                new VtuField("time", 1, columns(tracks, 3, 4)),
                names,
                sources);
    }

    private static double[] columns(List<Track> tracks, int from, int to) {
        return tracks.stream()
                .flatMapToDouble(track -> IntStream.range(0, track.points().length)
                        .filter(i -> i % 4 >= from && i % 4 < to)
                        .mapToDouble(i -> track.points()[i]))
                .toArray();
    }
}
