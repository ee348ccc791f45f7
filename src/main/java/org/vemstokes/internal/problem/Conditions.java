package org.vemstokes.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.mesh.PolyMesh;

/** A builder's boundary conditions, in the order in which they were given. That order decides between velocities that meet. */
public final class Conditions {
    /** A cleared patch keeps its place for the group's next condition. */
    private record Entry(BoundaryPatch patch, boolean cleared) {}

    private final List<Entry> entries = new ArrayList<>();

    public Conditions copy() {
        Conditions copy = new Conditions();
        copy.entries.addAll(entries);
        return copy;
    }

    /** The same on a mesh whose boundary faces are parts of these. */
    public Conditions on(PolyMesh fine, int[] sources) {
        Conditions parts = new Conditions();
        for (BoundaryPatch patch : patches()) {
            BitSet own = new BitSet();
            Arrays.stream(patch.faces()).forEach(own::set);
            parts.add(
                    patch.isGroup()
                            ? patch.on(fine)
                            : new BoundaryPatch(
                                    patch.name(),
                                    IntStream.range(0, sources.length)
                                            .filter(face -> sources[face] >= 0 && own.get(sources[face]))
                                            .toArray(),
                                    patch.condition(),
                                    false));
        }
        return parts;
    }

    public void change(UnaryOperator<Condition> change) {
        entries.replaceAll(entry -> new Entry(
                new BoundaryPatch(
                        entry.patch.name(),
                        entry.patch.faces(),
                        change.apply(entry.patch.condition()),
                        entry.patch.isGroup()),
                entry.cleared));
    }

    public void add(BoundaryPatch patch) {
        for (int place = 0; place < entries.size(); place++) {
            if (entries.get(place).cleared && entries.get(place).patch.name().equals(patch.name())) {
                entries.set(place, new Entry(patch, false));
                return;
            }
        }
        entries.add(new Entry(patch, false));
    }

    public void clear(String group, int[] faces) {
        BitSet ofGroup = new BitSet();
        Arrays.stream(faces).forEach(ofGroup::set);
        entries.replaceAll(entry -> entry.patch.isGroup()
                ? new Entry(entry.patch, entry.cleared || belongsTo(group, entry.patch))
                : without(ofGroup, entry));
    }

    private static boolean belongsTo(String group, BoundaryPatch patch) {
        return patch.condition() instanceof Condition.Periodic period
                ? period.original().equals(group) || period.image().equals(group)
                : patch.name().equals(group);
    }

    /** A benchmark's patch has no group's name, so it gives up the faces. One that holds them all and more yields anyway. */
    private static Entry without(BitSet faces, Entry entry) {
        BoundaryPatch patch = entry.patch;
        int[] rest =
                Arrays.stream(patch.faces()).filter(face -> !faces.get(face)).toArray();
        boolean surrounds = rest.length > 0 && patch.faces().length - rest.length == faces.cardinality();
        return surrounds
                ? entry
                : new Entry(new BoundaryPatch(patch.name(), rest, patch.condition(), false), rest.length == 0);
    }

    public List<BoundaryPatch> patches() {
        return entries.stream()
                .filter(entry -> !entry.cleared)
                .map(Entry::patch)
                .toList();
    }

    /** The groups whose interior faces become walls. */
    public List<String> walls() {
        return patches().stream()
                .filter(patch -> patch.isGroup() && patch.mayBeInterior())
                .map(BoundaryPatch::name)
                .toList();
    }
}
