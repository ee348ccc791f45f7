package org.vemstokes.internal.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The faces that one task has met last. Its cells are neighbours, so most faces are computed once for both their cells. */
final class FaceCache {
    /** The entries that the faces may take, so that they stay in the processor's cache. */
    private static final int BUDGET = 1 << 16;

    private final VirtualSpace space;
    private final Reach reach;
    private final FaceTrace trace;
    private final @Nullable FaceSpace[] faces;
    private final double[][][] traces;
    private final int[] tracedFaces;

    FaceCache(VirtualSpace space, Reach reach, int cells) {
        this.space = space;
        this.reach = reach;
        this.trace = new FaceTrace(space);
        int perFace = 4 * space.planar.count(space.degree) * (4 * space.degree + space.nodesPerFace());
        this.faces = new FaceSpace
                [Integer.highestOneBit(Math.max(16, Math.min(BUDGET / perFace, 16 * Math.min(cells, BUDGET))))];
        this.traces = new double[faces.length][0][];
        this.tracedFaces = new int[faces.length];
        Arrays.fill(tracedFaces, -1);
    }

    /** A face's space, which holds until the next call. */
    FaceSpace space(int face) {
        FaceSpace known = faces[slot(face)];
        if (known == null) {
            known = new FaceSpace(space, face, reach);
            faces[slot(face)] = known;
        } else if (known.face() != face) {
            known.moveTo(face);
        }
        return known;
    }

    /** The matrix of {@link FaceTrace}, which holds until the next call. */
    double[][] trace(int face) {
        int slot = slot(face);
        if (tracedFaces[slot] != face) {
            traces[slot] = trace.matrix(space(face), traces[slot]);
            tracedFaces[slot] = face;
        }
        return traces[slot];
    }

    private int slot(int face) {
        return (face * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(faces.length - 1);
    }
}
