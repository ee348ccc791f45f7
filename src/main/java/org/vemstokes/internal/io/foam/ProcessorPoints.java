package org.vemstokes.internal.io.foam;

import java.util.Arrays;
import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/**
 * Joins the points of a decomposed mesh. Two processors list the faces between them in the same order, so this needs
 * no addressing files, which a parallel mesher does not write, and keeps the two sides of a baffle apart.
 */
final class ProcessorPoints {
    /** Matching points may differ by this share of their face's perimeter, as files round them. */
    private static final double MISMATCH = 0.02;

    private final List<FoamMesh> parts;
    private final int[] first;
    private final DisjointSets same;

    private ProcessorPoints(List<FoamMesh> parts) {
        this.parts = parts;
        first = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            first[i + 1] = first[i] + parts.get(i).pointCount();
        }
        same = new DisjointSets(first[parts.size()]);
    }

    static void checkNeighbours(FoamMesh part, int processors) {
        for (Patches.Patch patch : part.patches) {
            if (patch.neighbour() >= processors) {
                throw new InvalidInputException(part.folder.path() + ": the folder processor" + patch.neighbour()
                        + " is missing, which the patch " + UndeclaredText.quote(patch.name()) + " leads to");
            }
        }
    }

    /** Adds each point once, and returns the vertex of each part's points. */
    static int[][] add(List<FoamMesh> parts, MeshBuilder builder) {
        ProcessorPoints points = new ProcessorPoints(parts);
        for (int part = 0; parts.size() > 1 && part < parts.size(); part++) {
            for (Patches.Patch patch : parts.get(part).patches) {
                if (patch.type().equals("processor") && patch.end() > patch.start()) {
                    points.join(part, patch);
                }
            }
        }
        if (parts.size() > 1) {
            builder.addNotice("Joined the meshes of " + parts.size() + " processors.");
        }
        return points.number(builder);
    }

    private void join(int part, Patches.Patch patch) {
        if (patch.neighbour() < 0) {
            throw mismatch(part, patch);
        }
        FoamMesh other = parts.get(patch.neighbour());
        Patches.Patch opposite = other.patches.stream()
                .filter(its -> its.type().equals(patch.type())
                        && its.neighbour() == part
                        && its.end() - its.start() == patch.end() - patch.start())
                .findFirst()
                .orElseThrow(() -> mismatch(part, patch));
        for (int i = 0; i < patch.end() - patch.start(); i++) {
            int[] here = parts.get(part).faces.row(patch.start() + i);
            int[] there = other.faces.row(opposite.start() + i);
            int turn = here.length == there.length ? turn(parts.get(part), here, other, there) : -1;
            if (turn < 0) {
                throw mismatch(part, patch);
            }
            for (int j = 0; j < here.length; j++) {
                same.join(
                        first[part] + here[j], first[patch.neighbour()] + there[Math.floorMod(turn - j, here.length)]);
            }
        }
    }

    /** Where the opposite loop, which runs backwards, has this one's first point; or -1. */
    private static int turn(FoamMesh part, int[] here, FoamMesh other, int[] there) {
        double least = 0;
        for (int j = 0; j < here.length; j++) {
            least += MISMATCH
                    * part.point(here[j])
                            .minus(part.point(here[(j + 1) % here.length]))
                            .norm();
        }
        int best = -1;
        for (int turn = 0; turn < here.length; turn++) {
            double gap = 0;
            for (int j = 0; j < here.length && gap < least; j++) {
                Vector3 opposite = other.point(there[Math.floorMod(turn - j, here.length)]);
                gap = Math.max(gap, part.point(here[j]).minus(opposite).norm());
            }
            if (gap < least) {
                least = gap;
                best = turn;
            }
        }
        return best;
    }

    private int[][] number(MeshBuilder builder) {
        int[] label = new int[first[parts.size()]];
        int[] vertexOfLabel = new int[same.label(label)];
        Arrays.fill(vertexOfLabel, -1);
        int[][] vertices = new int[parts.size()][];
        for (int part = 0; part < parts.size(); part++) {
            vertices[part] = new int[parts.get(part).pointCount()];
            for (int i = 0; i < vertices[part].length; i++) {
                int set = label[first[part] + i];
                if (vertexOfLabel[set] < 0) {
                    Vector3 point = parts.get(part).point(i);
                    vertexOfLabel[set] = builder.addVertex(point.x(), point.y(), point.z());
                }
                vertices[part][i] = vertexOfLabel[set];
            }
        }
        return vertices;
    }

    private InvalidInputException mismatch(int part, Patches.Patch patch) {
        return new InvalidInputException(parts.get(part).folder.path() + ": the faces of the patch "
                + UndeclaredText.quote(patch.name()) + " do not match those of its neighbour; the processor folders"
                + " are not of one mesh");
    }
}
