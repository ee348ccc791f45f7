package org.vemstokes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.paths.Track;
import org.vemstokes.mesh.Vector3;

/** Where one particle went. Across periodic faces its position goes on, as in the endless medium. */
public final class ParticlePath {
    final Track track;
    private final Optional<String> exit;

    ParticlePath(Track track, Optional<String> exit) {
        this.track = track;
        this.exit = exit;
    }

    /** Returns where it started. */
    public Vector3 start() {
        return track.point(0);
    }

    /** Returns where it left the mesh, or was stopped. */
    public Vector3 end() {
        return track.point(track.count() - 1);
    }

    /** Returns how long it went, which is positive also backward. */
    public double time() {
        return track.time(track.count() - 1);
    }

    /** Returns the smallest group of the face that it left through, or nothing if a limit stopped it. */
    public Optional<String> exit() {
        return exit;
    }

    /** Returns its start, its end, and {@link ParticleTracer#withPaths if asked for} up to 2,048 points between them. */
    public List<Vector3> points() {
        return IntStream.range(0, track.count()).mapToObj(track::point).toList();
    }

    /** Returns the time at each of the {@link #points}. */
    public double[] times() {
        return IntStream.range(0, track.count()).mapToDouble(track::time).toArray();
    }
}
