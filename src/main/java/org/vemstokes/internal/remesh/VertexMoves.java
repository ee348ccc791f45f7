package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Moves the ends of the edges that stay straight, so that the faces sweep the volume of the bulges that they lack. Nearby vertices follow. */
final class VertexMoves {
    /** Vertices follow a move up to this many times its length away, so a stack of layers is squeezed by an eighth. */
    private static final double REACH = 8;

    private record Follower(int vertex, int leader, double distance) {}

    private final Surface surface;
    private final PolyMesh mesh;
    private final Vector3[] moves;
    private final int[][] wedgesAt;

    private VertexMoves(Surface surface) {
        this.surface = surface;
        this.mesh = surface.mesh;
        this.moves = new Vector3[mesh.vertexCount()];
        this.wedgesAt =
                Buckets.byKey(surface.wedgeCount(), moves.length, wedge -> surface.vertex(surface.corners(wedge)[0]));
        Arrays.fill(moves, Vector3.ZERO);
    }

    /** By vertex, given the bulges that the edges keep. */
    static Vector3[] of(WallShape shape, Vector3[] kept, Images images, BitSet fixed) {
        Surface surface = shape.surface;
        double[] volumes = new double[surface.wedgeCount()];
        for (int corner = 0; corner < surface.cornerCount(); corner++) {
            int edge = surface.edge(corner);
            WholeFace face = surface.face(corner);
            double half = kept[edge].norm() > 0 || surface.isPlane(corner)
                    ? 0
                    : face.area() * shape.bulges[edge].dot(face.normal()) / 6;
            volumes[surface.wedge(corner)] += half;
            volumes[surface.wedge(surface.next(corner))] += half;
        }
        VertexMoves all = new VertexMoves(surface);
        Vector3[] moves = all.moves;
        if (Arrays.stream(volumes).anyMatch(volume -> volume != 0)) {
            Arrays.setAll(moves, vertex -> all.sweeping(vertex, Vector3.ZERO, wedge -> volumes[wedge]));
            all.follow();
            Arrays.setAll(
                    moves, vertex -> fixed.get(images.vertex(vertex)) ? Vector3.ZERO : moves[images.vertex(vertex)]);
            all.centreFans();
        }
        return moves;
    }

    /** The move nearest to a wanted one by which each of a vertex's wedges sweeps its volume. Planes go first. */
    private Vector3 sweeping(int vertex, Vector3 wanted, IntToDoubleFunction volume) {
        Meeting meeting = new Meeting(wanted);
        for (boolean plane : new boolean[] {true, false}) {
            for (int wedge : wedgesAt[vertex]) {
                if (surface.isPlane(surface.corners(wedge)[0]) == plane) {
                    meeting.add(surface.area(wedge), volume.applyAsDouble(wedge));
                }
            }
        }
        return meeting.step();
    }

    private void follow() {
        IntRows ends = Buckets.rows(
                IntStream.range(0, 2 * mesh.edgeCount())
                        .map(end -> mesh.edgeVertex(end / 2, end % 2))
                        .toArray(),
                moves.length);
        PriorityQueue<Follower> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Follower::distance).thenComparingInt(Follower::vertex));
        IntStream.range(0, moves.length)
                .filter(vertex -> moves[vertex].norm() > 0)
                .forEach(vertex -> queue.add(new Follower(vertex, vertex, 0)));
        BitSet settled = new BitSet();
        while (!queue.isEmpty()) {
            Follower next = queue.remove();
            if (settled.get(next.vertex)) {
                continue;
            }
            settled.set(next.vertex);
            Vector3 lead = moves[next.leader];
            if (next.vertex != next.leader) {
                moves[next.vertex] = sweeping(next.vertex, lead.times(1 - next.distance), wedge -> 0);
            }
            for (int end : ends.row(next.vertex)) {
                int other = mesh.edgeVertex(end / 2, 1 - end % 2);
                double distance =
                        mesh.vertex(other).minus(mesh.vertex(next.leader)).norm() / (REACH * lead.norm());
                if (distance < 1 && !settled.get(other)) {
                    queue.add(new Follower(other, next.leader, distance));
                }
            }
        }
    }

    private void centreFans() {
        for (WholeFace face : WholeFace.all(mesh, any -> true, (one, other) -> true)) {
            if (face.centre() != WholeFace.WHOLE) {
                moves[face.centre()] = Loop.mean(face.loop(), vertex -> moves[vertex]);
            }
        }
    }
}
