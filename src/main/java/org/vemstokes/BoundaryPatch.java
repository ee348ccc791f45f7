package org.vemstokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.Condition;
import org.vemstokes.mesh.PolyMesh;

/** A condition on some boundary faces. */
record BoundaryPatch(String name, int[] faces, Condition condition) {
    /** For each boundary face the patch that holds on it, and -1 for inner faces. */
    static int[] assign(PolyMesh mesh, List<BoundaryPatch> patches) {
        int[] patchOfFace = new int[mesh.faceCount()];
        Arrays.fill(patchOfFace, -1);
        List<Integer> largestFirst = IntStream.range(0, patches.size())
                .boxed()
                .sorted(Comparator.comparingInt(index -> -patches.get(index).faces.length))
                .toList();
        for (int index : largestFirst) {
            BoundaryPatch patch = patches.get(index);
            if (patch.faces.length == 0 && !patch.isWall()) {
                throw new InvalidInputException(
                        "group \"" + patch.name + "\" has no boundary face, so its condition would have no effect");
            }
            BitSet overlapped = new BitSet();
            for (int face : patch.faces) {
                if (patchOfFace[face] >= 0) {
                    overlapped.set(patchOfFace[face]);
                }
                patchOfFace[face] = index;
            }
            overlapped.stream().forEach(other -> patch.checkMayOverride(patches.get(other)));
        }
        List<String> open = new ArrayList<>();
        for (String group : mesh.boundaryGroups()) {
            long count = Arrays.stream(mesh.boundaryFaces(group))
                    .filter(face -> patchOfFace[face] < 0)
                    .count();
            if (count > 0) {
                open.add("\"" + group + "\" (" + count + (count == 1 ? " face)" : " faces)"));
            }
        }
        if (!open.isEmpty()) {
            throw new InvalidInputException(
                    "every boundary face needs a condition, and there is none on " + String.join(", ", open));
        }
        return patchOfFace;
    }

    private boolean isWall() {
        return condition instanceof Condition.NoSlip || condition instanceof Condition.Slip;
    }

    private void checkMayOverride(BoundaryPatch larger) {
        if (isWall() && condition.equals(larger.condition)) {
            return;
        }
        if (name.equals(larger.name)) {
            throw new InvalidInputException("group \"" + name + "\" has two conditions");
        }
        BitSet inside = new BitSet();
        Arrays.stream(larger.faces).forEach(inside::set);
        if (faces.length == larger.faces.length || !Arrays.stream(faces).allMatch(inside::get)) {
            throw new InvalidInputException(
                    "groups \"" + larger.name + "\" and \"" + name
                            + "\" share faces and have different conditions; that is allowed only if one is a smaller part of the other");
        }
    }
}
