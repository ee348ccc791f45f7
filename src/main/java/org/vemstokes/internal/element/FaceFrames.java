package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** The {@link FaceFrame}s of a mesh, in blocks of faces. Those of a block that are equal, as a lattice's are, are stored once. */
final class FaceFrames {
    private static final int SHIFT = 10;
    private static final int BLOCK = 1 << SHIFT;

    /** A frame is compared with so many of the last distinct ones. */
    private static final int RECENT = 12;

    /** A centre, a major axis and two spreads. */
    private static final int SIZE = 8;

    private final double[][] blocks;

    /** By face, where its frame starts in its block. */
    private final char[] places;

    FaceFrames(int count, IntFunction<FaceFrame> frames, Parallel parallel) {
        this.places = new char[count];
        this.blocks = parallel.fill(new double[(count + BLOCK - 1) / BLOCK][], block -> {
            int from = block * BLOCK;
            int to = Math.min(count, from + BLOCK);
            double[] table = new double[SIZE * (to - from)];
            int end = 0;
            for (int face = from; face < to; face++) {
                write(frames.apply(face), table, end);
                places[face] = (char) firstEqual(table, end);
                end += places[face] == end ? SIZE : 0;
            }
            return end == table.length ? table : Arrays.copyOf(table, end);
        });
    }

    private static void write(FaceFrame frame, double[] table, int at) {
        TetrahedronForm.set(table, at, frame.centre());
        TetrahedronForm.set(table, at + 3, frame.major());
        System.arraycopy(frame.spreads(), 0, table, at + 6, 2);
    }

    private static int firstEqual(double[] table, int last) {
        for (int at = Math.max(0, last - RECENT * SIZE); at < last; at += SIZE) {
            if (table[at + 6] == table[last + 6] && Arrays.equals(table, at, at + SIZE, table, last, last + SIZE)) {
                return at;
            }
        }
        return last;
    }

    FaceFrame of(int face, Vector3 normal) {
        Vector3 major = major(face);
        double[] spreads = Arrays.copyOfRange(blocks[face >> SHIFT], places[face] + 6, places[face] + SIZE);
        return new FaceFrame(centre(face), normal, major, normal.cross(major), spreads);
    }

    Vector3 centre(int face) {
        return TetrahedronForm.vector(blocks[face >> SHIFT], places[face]);
    }

    Vector3 major(int face) {
        return TetrahedronForm.vector(blocks[face >> SHIFT], places[face] + 3);
    }
}
