package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** Sorts cells, or faces, into those that are the same but for a translation. Each class stands on its first member. */
final class Congruence {
    static final int ALONE = -1;
    static final Congruence NONE = new Congruence(new int[0]);

    /** Lengths agree within this share of an item's smallest size, beside the rounding of its coordinates. */
    private static final double TOLERANCE = 1e-12;

    /** The hash is this many times coarser than the item, so that it hardly ever tells members apart. */
    private static final double BINS = 0x1p16;

    private static final int FEWEST = 4;
    private static final int ITEMS_PER_TASK = 512;

    /** Describes an item, or leaves the shape empty for one that is not to be classed. */
    @FunctionalInterface
    interface Description {
        void of(int item, Shape shape);
    }

    /** The numbers that tell an item's class, all as multiples of its size. */
    static final class Shape {
        private double[] values = new double[128];
        private int count;
        private double size;
        private double rounding;

        /** Begins an item that lies near this point. */
        void begin(double smallestSize, Vector3 place) {
            // The factor keeps the sizes of ordinary lattices away from the powers of two.
            size = Matrices.unit(1.3 * smallestSize);
            rounding = 8 * Math.ulp(place.norm() + size) / size;
            add(Math.getExponent(size));
        }

        void add(double value) {
            values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
            values[count++] = value;
        }

        void addDirection(Vector3 direction) {
            add(direction.x());
            add(direction.y());
            add(direction.z());
        }

        void addOffset(Vector3 offset) {
            addDirection(offset.times(1 / size));
        }

        private int hash() {
            long hash = 0;
            for (int i = 0; i < count; i++) {
                hash = (hash + Math.round(values[i] * BINS + 0.01)) * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 29;
            }
            return count == 0 ? ALONE : (int) (hash >>> 33);
        }

        private boolean matches(double[] other) {
            boolean same = count == other.length;
            for (int i = 0; i < count && same; i++) {
                same = Math.abs(values[i] - other[i]) <= TOLERANCE + rounding;
            }
            return same;
        }

        private Shape of(int item, Description description) {
            count = 0;
            description.of(item, this);
            return this;
        }
    }

    private final int[] firsts;

    private Congruence(int[] firsts) {
        this.firsts = firsts;
    }

    static Congruence of(int count, Description description, Parallel parallel) {
        int[] firsts = new int[count];
        parallel.forRanges(count, ITEMS_PER_TASK, (from, to) -> {
            Shape shape = new Shape();
            for (int item = from; item < to; item++) {
                firsts[item] = shape.of(item, description).hash();
            }
        });
        IntIndex hashes = new IntIndex();
        IntList leaders = new IntList();
        IntList sizes = new IntList();
        for (int item = 0; item < count; item++) {
            if (firsts[item] != ALONE) {
                int kind = hashes.add(firsts[item]);
                if (kind == leaders.size()) {
                    leaders.add(item);
                    sizes.add(0);
                }
                sizes.set(kind, sizes.get(kind) + 1);
                firsts[item] = kind;
            }
        }
        if (IntStream.range(0, sizes.size()).noneMatch(kind -> sizes.get(kind) >= FEWEST)) {
            return NONE;
        }
        double[][] shapes = parallel.fill(new double[leaders.size()][], kind -> {
            Shape shape = sizes.get(kind) < FEWEST ? null : new Shape().of(leaders.get(kind), description);
            return shape == null ? new double[0] : Arrays.copyOf(shape.values, shape.count);
        });
        parallel.forRanges(count, ITEMS_PER_TASK, (from, to) -> {
            Shape shape = new Shape();
            for (int item = from; item < to; item++) {
                int kind = firsts[item];
                boolean member = kind != ALONE
                        && shapes[kind].length > 0
                        && shape.of(item, description).matches(shapes[kind]);
                firsts[item] = member ? leaders.get(kind) : ALONE;
            }
        });
        return new Congruence(firsts);
    }

    /** The first member of an item's class, or {@link #ALONE}. */
    int first(int item) {
        return firsts.length == 0 ? ALONE : firsts[item];
    }

    /** Adds a face's corners, from an origin, and the axis that its unknowns count along. */
    static void addFace(VirtualSpace space, int face, Vector3 origin, Shape shape) {
        shape.add(space.mesh.faceSize(face));
        for (int i = 0; i < space.mesh.faceSize(face); i++) {
            shape.addOffset(space.mesh.vertex(space.mesh.faceVertex(face, i)).minus(origin));
        }
        shape.addDirection(space.faceMajor(face));
    }
}
