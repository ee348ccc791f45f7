package org.vemstokes.internal.geometry;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.PolyMesh;

/** The bodies of a mesh once its periodic faces have joined them. Each has the number of its first part. */
public final class PeriodicBodies {
    /** A way into another body, across one period forwards or backwards. */
    private record Crossing(int body, int period, int sense) {}

    private final PolyMesh mesh;
    private final int[] joined;
    /** For each period, the joined bodies in which a closed path gains a multiple of it. */
    private final BitSet[] winding;

    public PeriodicBodies(PolyMesh mesh, List<PeriodicFaces> periods) {
        this.mesh = mesh;
        this.joined = new int[mesh.bodyCount()];
        this.winding = new BitSet[periods.size()];
        Arrays.setAll(winding, period -> new BitSet());
        Arrays.fill(joined, -1);
        Map<Integer, Set<Crossing>> crossings = new HashMap<>();
        for (int period = 0; period < periods.size(); period++) {
            PeriodicFaces pairs = periods.get(period);
            for (int i = 0; i < pairs.faces().length; i++) {
                int one = mesh.cellBody(mesh.faceOwner(pairs.faces()[i]));
                int other = mesh.cellBody(mesh.faceOwner(pairs.images()[i]));
                crossings.computeIfAbsent(one, body -> new LinkedHashSet<>()).add(new Crossing(other, period, -1));
                crossings.computeIfAbsent(other, body -> new LinkedHashSet<>()).add(new Crossing(one, period, 1));
            }
        }
        int[][] offsets = new int[joined.length][winding.length];
        for (int first = 0; first < joined.length; first++) {
            if (joined[first] < 0) {
                explore(first, crossings, offsets);
            }
        }
    }

    private void explore(int first, Map<Integer, Set<Crossing>> crossings, int[][] offsets) {
        joined[first] = first;
        Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
        while (!waiting.isEmpty()) {
            int body = waiting.remove();
            for (Crossing crossing : crossings.getOrDefault(body, Set.of())) {
                int[] offset = offsets[body].clone();
                offset[crossing.period] += crossing.sense;
                if (joined[crossing.body] < 0) {
                    joined[crossing.body] = first;
                    offsets[crossing.body] = offset;
                    waiting.add(crossing.body);
                }
                for (int period = 0; period < offset.length; period++) {
                    if (offset[period] != offsets[crossing.body][period]) {
                        winding[period].set(first);
                    }
                }
            }
        }
    }

    public int ofCell(int cell) {
        return joined[mesh.cellBody(cell)];
    }

    public int ofFace(int face) {
        return ofCell(mesh.faceOwner(face));
    }

    /** Whether fluid can go on for ever across a period, in some body. */
    public boolean hasPath(int period) {
        return !winding[period].isEmpty();
    }

    public boolean hasPath(int period, int body) {
        return winding[period].get(body);
    }

    /** The mesh with the bodies in which fluid can go on for ever, or that touch two openings, or the only one. */
    public PolyMesh withoutIsolated(Collection<String> openings) {
        Set<String> distinct = new LinkedHashSet<>(openings);
        BitSet kept = new BitSet();
        Arrays.stream(winding).forEach(kept::or);
        BitSet once = new BitSet();
        for (String group : distinct) {
            for (int body : Arrays.stream(mesh.boundaryFaces(group))
                    .map(this::ofFace)
                    .distinct()
                    .toArray()) {
                if (once.get(body) || distinct.size() == 1) {
                    kept.set(body);
                }
                once.set(body);
            }
        }
        String rule = "leads on from period to period"
                + (distinct.isEmpty()
                        ? ""
                        : distinct.size() == 1 ? ", or touches an opening" : ", or connects two openings");
        if (kept.isEmpty()) {
            throw new InvalidInputException("There is no path for the fluid: no body of the mesh " + rule);
        }
        return mesh.withOnlyBodies(body -> kept.get(joined[body]), "A body is kept if it " + rule + ".");
    }
}
