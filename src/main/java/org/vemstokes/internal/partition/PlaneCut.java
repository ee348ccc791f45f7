package org.vemstokes.internal.partition;

import org.vemstokes.internal.collections.Selection;

/** Cuts cells in two by the plane, among a few directions, that cuts the least strength. */
final class PlaneCut {
    /** The three axes and the direction in which the cells spread most. */
    private static final int DIRECTIONS = 4;
    /** The mean size of the parts on either side of a flat cut that are yet to be cut, relative to the mesh's mean. */
    private static final double FLAT_LOAD = 1.12;

    /**
     * The chosen cut.
     *
     * @param side 0 or 1 for each node
     * @param lowerParts how many parts side 0 is meant for
     * @param flat whether the cut follows a plane of faces
     */
    record Result(int[] side, int lowerParts, boolean flat) {}

    private final CellGraph graph;
    private final CellPlaces places;
    private final int parts;
    private final double meanSize;
    private final double[][] covariance = new double[3][3];
    /** Bit d tells the node's side for direction d. */
    private final int[] sides;

    PlaneCut(CellGraph graph, CellPlaces places, int parts, double meanSize) {
        this.graph = graph;
        this.places = places;
        this.parts = parts;
        this.meanSize = meanSize;
        sides = new int[graph.size()];
        measureSpread();
    }

    /** How many of the parts a side of this size gets, so that each side has a part and each part a cell. */
    static int share(int size, int total, int parts) {
        int fair = (int) Math.round((double) parts * size / total);
        return Math.max(Math.max(1, parts - (total - size)), Math.min(Math.min(parts - 1, size), fair));
    }

    Result best() {
        int size = graph.size();
        int lowerParts = lowerParts();
        int wanted = (int) Math.round((double) size * lowerParts / parts);
        int[] flatSize = new int[DIRECTIONS];
        long[] keys = new long[size];
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            if (direction < 3) {
                keysAlongAxis(direction, keys);
            } else {
                keysAlongSpread(keys);
            }
            Selection.select(keys, 0, size, wanted);
            flatSize[direction] = direction < 3 ? cutFlat(direction, (int) keys[wanted], wanted) : 0;
            for (int i = wanted; flatSize[direction] == 0 && i < size; i++) {
                sides[(int) keys[i]] |= 1 << direction;
            }
        }
        int[] crossed = crossedFaces();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            double lower = flatSize[direction] > 0 ? flatSize[direction] : wanted;
            double ratio = crossed[direction] / (lower * (size - lower));
            if (ratio < least) {
                least = ratio;
                best = direction;
            }
        }
        for (int node = 0; node < size; node++) {
            sides[node] = (sides[node] >> best) & 1;
        }
        return new Result(sides, lowerParts, flatSize[best] > 0);
    }

    /** Halving 27 parts would leave no way to cubes, so the cut goes between two of the slabs that would give them. */
    private int lowerParts() {
        double[] lengths = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            lengths[axis] = Math.sqrt(covariance[axis][axis]) + 1;
        }
        double[] ideal = Blocks.idealSlabs(lengths, new double[] {parts, parts, parts}, parts);
        int slabs = (int) Math.max(2, Math.round(Math.max(ideal[0], Math.max(ideal[1], ideal[2]))));
        return (int) Math.round((double) parts * (slabs >> 1) / slabs);
    }

    private void measureSpread() {
        int[][] centre = places.centre;
        int origin = graph.cells()[0];
        double[] sum = new double[3];
        double[] offset = new double[3];
        for (int cell : graph.cells()) {
            for (int i = 0; i < 3; i++) {
                offset[i] = centre[i][cell] - centre[i][origin];
                sum[i] += offset[i];
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] += offset[i] * offset[j];
                }
            }
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = (covariance[i][j] - sum[i] * sum[j] / graph.size()) / graph.size();
                covariance[j][i] = covariance[i][j];
            }
        }
    }

    /** Ties go by the next axis, so that a cut through a layer is one step and not a scatter. */
    private void keysAlongAxis(int axis, long[] keys) {
        int[] first = places.centre[axis];
        int[] second = places.centre[(axis + 1) % 3];
        for (int node = 0; node < keys.length; node++) {
            int cell = graph.cells()[node];
            keys[node] = ((long) first[cell] << 43) | ((long) (second[cell] >> (CellPlaces.BITS - 11)) << 32) | node;
        }
    }

    private void keysAlongSpread(long[] keys) {
        double x = 1;
        double y = 0.8;
        double z = 0.6;
        double[][] c = covariance;
        for (int step = 0; step < 12; step++) {
            double nextX = x + c[0][0] * x + c[0][1] * y + c[0][2] * z;
            double nextY = y + c[1][0] * x + c[1][1] * y + c[1][2] * z;
            double nextZ = z + c[2][0] * x + c[2][1] * y + c[2][2] * z;
            double length = Math.sqrt(nextX * nextX + nextY * nextY + nextZ * nextZ);
            x = nextX / length;
            y = nextY / length;
            z = nextZ / length;
        }
        int[][] centre = places.centre;
        for (int node = 0; node < keys.length; node++) {
            int cell = graph.cells()[node];
            keys[node] = ((long) (x * centre[0][cell] + y * centre[1][cell] + z * centre[2][cell]) << 32) | node;
        }
    }

    /** Cuts just below or above the pivot's layer if the balance allows it. Returns the size of side 0, or 0. */
    private int cutFlat(int axis, int pivot, int wanted) {
        int[] layer = places.layer[axis];
        int middle = layer[graph.cells()[pivot]];
        int below = 0;
        int upTo = 0;
        for (int cell : graph.cells()) {
            below += layer[cell] < middle ? 1 : 0;
            upTo += layer[cell] <= middle ? 1 : 0;
        }
        boolean cutBelow = isBalanced(below) && (wanted - below <= upTo - wanted || !isBalanced(upTo));
        if (!cutBelow && !isBalanced(upTo)) {
            return 0;
        }
        for (int node = 0; node < sides.length; node++) {
            sides[node] |= layer[graph.cells()[node]] >= (cutBelow ? middle : middle + 1) ? 1 << axis : 0;
        }
        return cutBelow ? below : upTo;
    }

    private boolean isBalanced(int lower) {
        int size = graph.size();
        int lowerParts = share(lower, size, parts);
        return 4L * Math.min(lower, size - lower) >= size
                && isFair(lower, lowerParts)
                && isFair(size - lower, parts - lowerParts);
    }

    private boolean isFair(int size, int count) {
        double load = size / (count * meanSize);
        double limit = count == 1 ? Blocks.LARGEST : FLAT_LOAD;
        return load <= limit && load * limit >= 1;
    }

    private int[] crossedFaces() {
        int[] links = graph.links().items();
        int[] patterns = new int[1 << DIRECTIONS];
        for (int node = 0, i = 0; node < sides.length; node++) {
            for (int end = graph.links().to(node); i < end; i++) {
                int pattern = sides[node] ^ sides[links[i]];
                if (pattern != 0) {
                    patterns[pattern] += graph.strengths()[i];
                }
            }
        }
        int[] crossed = new int[DIRECTIONS];
        for (int pattern = 1; pattern < patterns.length; pattern++) {
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                crossed[direction] += ((pattern >> direction) & 1) * patterns[pattern];
            }
        }
        return crossed;
    }
}
