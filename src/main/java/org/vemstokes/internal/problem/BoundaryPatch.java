package org.vemstokes.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A condition on some boundary faces.
 *
 * @param isGroup whether the faces are those of the mesh's group of this name
 */
public record BoundaryPatch(String name, int[] faces, Condition condition, boolean isGroup) {
    private static final double COINCIDENT = 1e-9;

    /** The patch on its mesh after the interior walls were cut, which adds their two sides to their groups. */
    public BoundaryPatch on(PolyMesh cut) {
        return isGroup ? new BoundaryPatch(name, cut.boundaryFaces(name), condition, true) : this;
    }

    /** For each boundary face the patch that holds on it, and -1 for inner faces. */
    public static int[] assign(PolyMesh mesh, List<BoundaryPatch> patches) {
        int[] patchOfFace = new int[mesh.faceCount()];
        Arrays.fill(patchOfFace, -1);
        List<Integer> largestFirst = IntStream.range(0, patches.size())
                .boxed()
                .sorted(Comparator.comparingInt(index -> -patches.get(index).faces.length))
                .toList();
        for (int index : largestFirst) {
            BoundaryPatch patch = patches.get(index);
            if (patch.isIdle() && patch.isOpening()) {
                throw new InvalidInputException(
                        "group \"" + patch.name + "\" has no boundary face, so its condition would have no effect"
                                + (patch.interiorCount(mesh) > 0
                                        ? "; interior faces take only no slip, slip or a velocity"
                                        : ""));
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
        extendToOtherSides(mesh, patches, patchOfFace);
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

    /** A wall without thickness that has a condition on one side only has it on both, as an interior wall does. */
    private static void extendToOtherSides(PolyMesh mesh, List<BoundaryPatch> patches, int[] patchOfFace) {
        Map<Vector3, List<Integer>> bareAt = new HashMap<>();
        mesh.boundaryGroups().stream()
                .flatMapToInt(group -> Arrays.stream(mesh.boundaryFaces(group)))
                .filter(face -> patchOfFace[face] < 0)
                .forEach(face -> corners(mesh, face)
                        .forEach(corner -> bareAt.computeIfAbsent(corner, none -> new ArrayList<>())
                                .add(face)));
        for (int index = 0; index < patches.size() && !bareAt.isEmpty(); index++) {
            for (int face : patches.get(index).mayBeInterior() ? patches.get(index).faces : new int[0]) {
                corners(mesh, face)
                        .flatMap(corner -> bareAt.getOrDefault(corner, List.of()).stream())
                        .filter(bare -> mesh.faceCentroid(bare)
                                        .minus(mesh.faceCentroid(face))
                                        .norm()
                                <= COINCIDENT * Math.sqrt(mesh.faceArea(face)))
                        .forEach(bare -> patchOfFace[bare] = patchOfFace[face]);
            }
        }
    }

    private static Stream<Vector3> corners(PolyMesh mesh, int face) {
        return IntStream.range(0, mesh.faceSize(face)).mapToObj(i -> mesh.vertex(mesh.faceVertex(face, i)));
    }

    /** Tells of conditions that cannot do what they were given for. */
    public static List<String> warnings(PolyMesh mesh, List<BoundaryPatch> patches, PeriodicBodies bodies) {
        List<String> warnings = new ArrayList<>();
        for (BoundaryPatch patch : patches) {
            if (patch.isIdle()) {
                warnings.add("Group \"" + patch.name + "\" has no face, so its condition has no effect.");
            } else if (patch.interiorCount(mesh) > 0) {
                warnings.add("The condition on \"" + patch.name + "\" has no effect on the group's interior faces ("
                        + patch.interiorCount(mesh) + "), which take only no slip, slip or a velocity.");
            }
        }
        List<BoundaryPatch> openings = patches.stream()
                .filter(patch -> patch.isOpening() && patch.faces.length > 0)
                .toList();
        // Between velocities alone, a missing path is either harmless or refused for its net flux.
        if (mesh.bodyCount() > 1 && openings.size() > 1 && openings.stream().anyMatch(BoundaryPatch::isOpen)) {
            List<String> alone = unconnected(mesh, openings, bodies);
            if (!alone.isEmpty()) {
                warnings.add(
                        "No fluid can pass between an inlet and an outlet that lie in different bodies of the mesh."
                                + " No other inlet or outlet is connected to " + String.join(" or to ", alone) + ".");
            }
        }
        return warnings;
    }

    /** The openings that share no body with another, each with its place. */
    private static List<String> unconnected(PolyMesh mesh, List<BoundaryPatch> openings, PeriodicBodies bodies) {
        int[] count = new int[mesh.bodyCount()];
        openings.forEach(patch -> patch.bodies(bodies).forEach(body -> count[body]++));
        return openings.stream()
                .filter(patch -> patch.bodies(bodies).allMatch(body -> count[body] == 1))
                .map(patch -> {
                    Vector3 at = mesh.faceCentroid(patch.faces[0]);
                    return "\"" + patch.name + "\" near (" + (float) at.x() + ", " + (float) at.y() + ", "
                            + (float) at.z() + ")";
                })
                .toList();
    }

    private IntStream bodies(PeriodicBodies bodies) {
        return Arrays.stream(faces).map(bodies::ofFace).distinct();
    }

    private int interiorCount(PolyMesh mesh) {
        return isGroup ? mesh.interiorFaces(name).length : 0;
    }

    /** The group of the faces without a name may well be empty, once those that lie on each other are joined. */
    private boolean isIdle() {
        return faces.length == 0 && !name.equals("unnamed");
    }

    boolean mayBeInterior() {
        return isWall() || condition instanceof Condition.Velocity;
    }

    private boolean isOpening() {
        return !isWall() && !(condition instanceof Condition.Periodic);
    }

    private boolean isOpen() {
        return condition.isOpen() || condition instanceof Condition.Port;
    }

    private boolean isWall() {
        return condition instanceof Condition.NoSlip
                || condition instanceof Condition.FreeBody
                || condition.kind() == Condition.Kind.NORMAL;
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
