package org.vemstokes.internal.paths;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** One particle on its way, from tetrahedron to tetrahedron. It belongs to one task. */
final class Particle {
    /** It is stopped after so many steps, whatever its time. */
    static final int MOST_STEPS = 5_000_000;

    /** A kept path drops every other point when it has so many. */
    private static final int MOST_POINTS = 2048;

    private final ConservativeField field;
    private final PolyMesh mesh;
    private final Tracing.Options options;
    private final Series series = new Series();
    private int cell;
    private Tetrahedron tetrahedron;
    private double[] coordinates;
    private Vector3 periods = Vector3.ZERO;
    private double time;
    private int steps;
    private int exit = -1;

    private double[] points = new double[8];
    private int count;
    private int passed;
    private int stride = 1;

    Particle(ConservativeField field, Tracing.Options options, ConservativeField.Place start) {
        this.field = field;
        this.mesh = field.mesh;
        this.options = options;
        this.cell = start.cell();
        this.tetrahedron = start.tetrahedron();
        this.coordinates = start.coordinates().clone();
        Series.normalise(coordinates);
    }

    /** Drifts for a time, with a Brownian jump in the middle of each interval. Each of the two keeps an even cloud even. */
    Track run(double duration, double interval, SplittableRandom random) {
        note();
        for (double start = 0; time < duration && exit < 0 && steps < MOST_STEPS; start += interval) {
            double length = Math.min(interval, duration - start);
            drift(options.diffusivity() > 0 && length > 0 ? start + length / 2 : duration);
            if (time < duration && exit < 0) {
                jump(Vector3.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                        .times(Math.sqrt(2 * options.diffusivity() * length)));
                pass();
            }
        }
        note();
        return new Track(Arrays.copyOf(points, 4 * count), exit);
    }

    private double size() {
        return Math.max(Math.abs(tetrahedron.volume), 1e-14 * mesh.cellVolume(cell));
    }

    private void drift(double until) {
        while (time < until && exit < 0 && steps++ < MOST_STEPS) {
            int face = tetrahedron.face;
            boolean closed = tetrahedron.tight && field.space.periodic.cellBeyond(face) < 0;
            double taken =
                    series.step(tetrahedron, (options.backward() ? -1 : 1) / size(), coordinates, until - time, closed);
            time = taken >= until - time ? until : time + taken;
            if (series.exit >= 0 && !cross(series.exit)) {
                exit = field.flow.rankPart().faceOf(face);
            } else if (series.exit <= 0 && time < until) {
                pass();
            }
        }
    }

    /** Goes straight, and is mirrored at the boundary. Only the flow takes a particle out. */
    private void jump(Vector3 whole) {
        Vector3 left = whole;
        double[] changes = new double[4];
        while (steps++ < MOST_STEPS) {
            int side = -1;
            double share = 1;
            for (int i = 0; i < 4; i++) {
                changes[i] = tetrahedron.slope(i).dot(left) / size();
                if (coordinates[i] + share * changes[i] < 0) {
                    share = -coordinates[i] / changes[i];
                    side = i;
                }
            }
            Matrices.addScaled(share, changes, coordinates);
            Series.normalise(coordinates);
            if (side < 0) {
                return;
            }
            coordinates[side] = 0;
            left = left.times(1 - share);
            if (!cross(side)) {
                Vector3 normal = mesh.faceNormal(tetrahedron.face);
                left = left.minus(normal.times(2 * Math.abs(left.dot(normal))));
            }
        }
    }

    /** Enters what lies beyond the side opposite a corner, unless that is the boundary. */
    private boolean cross(int corner) {
        Tetrahedron last = tetrahedron;
        if (corner > 0) {
            tetrahedron = last.neighbours[corner];
            double[] next = {coordinates[0], 0, 0, 0};
            for (int i = 0; i < 9; i++) {
                next[1 + i / 3] += tetrahedron.vertices[i / 3] == last.vertices[i % 3] ? coordinates[1 + i % 3] : 0;
            }
            coordinates = next;
            return true;
        }
        int partner = field.space.periodic.partner(last.face);
        int beyond = mesh.faceOwner(last.face) == cell
                ? field.space.periodic.cellBeyond(last.face)
                : mesh.faceOwner(last.face);
        if (beyond >= 0) {
            periods = partner < 0
                    ? periods
                    : periods.plus(mesh.faceCentroid(last.face).minus(mesh.faceCentroid(partner)));
            cell = beyond;
            tetrahedron = field.on(cell, partner < 0 ? last.face : partner, last.triangle);
        }
        return beyond >= 0;
    }

    private void pass() {
        if (options.keepsPaths() && ++passed % stride == 0) {
            note();
            if (count == MOST_POINTS) {
                count /= 2;
                stride *= 2;
                IntStream.range(0, count).forEach(i -> System.arraycopy(points, 8 * i, points, 4 * i, 4));
            }
        }
    }

    private void note() {
        points = 4 * count < points.length ? points : Arrays.copyOf(points, 2 * points.length);
        Vector3 point = tetrahedron.point(coordinates).plus(periods);
        System.arraycopy(new double[] {point.x(), point.y(), point.z(), time}, 0, points, 4 * count++, 4);
    }
}
