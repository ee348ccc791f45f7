package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.mesh.Vector3;

/** Guesses the curves of a first-order mesh's boundary edges, from the normal of a quadric at each end. */
final class SmoothWalls {
    /** Two curved walls meet in a crease where an edge is bent by more than this, and no quadric fits its ends. */
    private static final double BENT = Math.toRadians(20);

    private static final double MISFIT = 0.01;

    /** That misfit must also be this many times the usual one. */
    private static final double OUTLIER = 5;

    private final Surface surface;
    private final Quadric[] quadrics;

    private SmoothWalls(Surface surface) {
        this.surface = surface;
        this.quadrics = new Quadric[surface.wedgeCount()];
        Arrays.setAll(quadrics, this::fit);
    }

    /** By edge of the mesh. It may add creases to the surface. */
    static Vector3[] bulges(Surface surface) {
        SmoothWalls walls = new SmoothWalls(surface);
        surface.addCreases(walls.misfits());
        walls = surface.wedgeCount() == walls.quadrics.length ? walls : new SmoothWalls(surface);
        Vector3[] bulges = new Vector3[surface.mesh.edgeCount()];
        Arrays.fill(bulges, Vector3.ZERO);
        for (int corner = 0; corner < surface.cornerCount(); corner++) {
            if (corner < surface.across(corner)) {
                bulges[surface.edge(corner)] = walls.bulge(corner);
            }
        }
        return bulges;
    }

    private IntPredicate misfits() {
        double[] curved = IntStream.range(0, quadrics.length)
                .filter(wedge -> !surface.isPlane(surface.corners(wedge)[0]))
                .mapToDouble(wedge -> quadrics[wedge].misfit())
                .sorted()
                .toArray();
        double limit = Math.max(MISFIT, curved.length == 0 ? 0 : OUTLIER * curved[curved.length / 2]);
        return corner -> surface.angle(corner) > BENT
                && Math.min(at(corner).misfit(), at(surface.next(corner)).misfit()) > limit;
    }

    private Quadric at(int corner) {
        return quadrics[surface.wedge(corner)];
    }

    private Quadric fit(int wedge) {
        int[] corners = surface.corners(wedge);
        Vector3 area = surface.area(wedge);
        Vector3 guess = area.times(1 / area.norm());
        if (surface.isPlane(corners[0])) {
            return new Quadric(guess, 0);
        }
        IntIndex ring = new IntIndex();
        ring.add(surface.vertex(corners[0]));
        for (int corner : corners) {
            for (int other = surface.next(corner); other != corner; other = surface.next(other)) {
                for (int far : surface.corners(surface.wedge(other))) {
                    Arrays.stream(surface.face(far).loop()).forEach(ring::add);
                }
            }
        }
        Vector3 origin = surface.mesh.vertex(ring.key(0));
        return Quadric.fit(
                Arrays.stream(ring.keys())
                        .mapToObj(vertex -> surface.mesh.vertex(vertex).minus(origin))
                        .filter(offset -> offset.norm() > 0)
                        .toList(),
                guess);
    }

    /** A crease follows both its sides. A plane goes first, since it must stay one. */
    private Vector3 bulge(int corner) {
        int first = surface.isPlane(corner) ? corner : surface.across(corner);
        Meeting meeting = new Meeting(Vector3.ZERO);
        follow(first, meeting);
        if (surface.isCrease(corner)) {
            follow(surface.across(first), meeting);
        }
        Vector3 bulge = meeting.step();
        return bulge.norm() < WallShape.STRAIGHT * edge(corner).norm() ? Vector3.ZERO : bulge;
    }

    private Vector3 edge(int corner) {
        return surface.mesh
                .vertex(surface.vertex(surface.next(corner)))
                .minus(surface.mesh.vertex(surface.vertex(corner)));
    }

    /** The height is that of the circle's arc with these two normals. */
    private void follow(int corner, Meeting meeting) {
        Vector3 start = at(corner).normal();
        Vector3 end = at(surface.next(corner)).normal();
        Vector3 normal = start.plus(end).times(1 / start.plus(end).norm());
        meeting.add(normal, end.minus(start).dot(edge(corner)) / (4 * (1 + start.dot(normal))));
    }
}
