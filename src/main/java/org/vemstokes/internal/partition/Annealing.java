package org.vemstokes.internal.partition;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.vemstokes.mesh.PolyMesh;

/**
 * Moves cells between neighbouring parts, by simulated annealing, to lower the sum of the squares of their surfaces:
 * that is what a subdomain costs. Recursive bisection leaves parts of a few cells far from compact. Parts stay
 * connected and non-empty, but not equal.
 */
public final class Annealing {
    private static final int SWEEPS = 150;
    /** The first temperature, as the cost of this many faces added to a mean part. */
    private static final double HEAT = 0.6;

    private final int[] part;
    private final int[] start;
    private final int[] neighbours;
    // A face's edges, which its unknowns follow; negative where the face is too small to join a part.
    private final int[] weights;
    private final long[] surface;
    private final int[] size;
    private final int[] queue;
    private final int[] visited;
    private int visit;

    private Annealing(PolyMesh mesh, int[] part, int count) {
        int cells = mesh.cellCount();
        boolean[] firm = CellGraph.firmFaces(mesh);
        this.part = part;
        this.start = new int[cells + 1];
        this.neighbours = new int[2 * mesh.faceCount()];
        this.weights = new int[neighbours.length];
        this.surface = new long[count];
        this.size = new int[count];
        this.queue = new int[cells];
        this.visited = new int[cells];
        for (int cell = 0, link = 0; cell < cells; cell++) {
            for (int i = 0; i < mesh.cellSize(cell); i++) {
                int face = mesh.cellFace(cell, i);
                int other = mesh.faceOwner(face) + mesh.faceNeighbour(face) - cell;
                if (other >= 0) {
                    neighbours[link] = other;
                    weights[link++] = (firm[face] ? 1 : -1) * (1 + mesh.faceSize(face));
                    surface[part[cell]] += part[other] == part[cell] ? 0 : 1 + mesh.faceSize(face);
                }
            }
            start[cell + 1] = link;
            size[part[cell]]++;
        }
    }

    /** Improves the labels, from 0 to {@code count - 1}, in place. */
    public static void compact(PolyMesh mesh, int[] labels, int count) {
        Annealing annealing = new Annealing(mesh, labels, count);
        double face = Arrays.stream(annealing.weights, 0, annealing.start[labels.length])
                .map(Math::abs)
                .average()
                .orElse(0);
        double heat =
                HEAT * 2 * face * Arrays.stream(annealing.surface).average().orElse(0);
        SplittableRandom random = new SplittableRandom(1);
        for (int sweep = 1; sweep <= SWEEPS; sweep++) {
            for (int cell = 0; cell < labels.length; cell++) {
                annealing.tryMove(cell, heat * (SWEEPS - sweep) / SWEEPS, random);
            }
        }
    }

    private void tryMove(int cell, double temperature, SplittableRandom random) {
        int from = part[cell];
        if (size[from] == 1) {
            return;
        }
        int chosen = start[cell] + random.nextInt(start[cell + 1] - start[cell]);
        int to = part[neighbours[chosen]];
        if (to == from || weights[chosen] < 0) {
            return;
        }
        long left = surface[from];
        long joined = surface[to];
        for (int link = start[cell]; link < start[cell + 1]; link++) {
            int weight = Math.abs(weights[link]);
            left += part[neighbours[link]] == from ? weight : -weight;
            joined += part[neighbours[link]] == to ? -weight : weight;
        }
        long rise = left * left + joined * joined - surface[from] * surface[from] - surface[to] * surface[to];
        boolean accepted =
                rise <= 0 || (rise < 8 * temperature && rise < -temperature * StrictMath.log(random.nextDouble()));
        if (accepted && staysConnectedWithout(cell)) {
            part[cell] = to;
            surface[from] = left;
            surface[to] = joined;
            size[from]--;
            size[to]++;
        }
    }

    private boolean staysConnectedWithout(int cell) {
        visited[cell] = ++visit;
        int end = 0;
        for (int link = start[cell]; link < start[cell + 1] && end == 0; link++) {
            end = reach(link, part[cell], end);
        }
        for (int next = 0; next < end; next++) {
            for (int link = start[queue[next]]; link < start[queue[next] + 1]; link++) {
                end = reach(link, part[cell], end);
            }
        }
        return end == size[part[cell]] - 1;
    }

    private int reach(int link, int label, int end) {
        int other = neighbours[link];
        if (weights[link] < 0 || part[other] != label || visited[other] == visit) {
            return end;
        }
        visited[other] = visit;
        queue[end] = other;
        return end + 1;
    }
}
