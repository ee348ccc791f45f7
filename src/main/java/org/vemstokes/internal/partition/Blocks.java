package org.vemstokes.internal.partition;

import java.util.Optional;

/** Divides cells that form a lattice into a by b by c boxes, whose interfaces are flat and meet edge to edge. */
final class Blocks {
    /** The largest box that flat interfaces are worth, relative to the mean part. */
    static final double LARGEST = 4.0 / 3;

    private static final double SMALLEST = 1.0 / 3;
    /** The largest surface of the boxes, relative to the ideal. */
    private static final double SURFACE = 1.2;
    /** How many times as slender as the ideal one a box may be. Fluid squeezed out of a thin box is slow to converge. */
    private static final double SLENDEREST = 3;
    /** With more cells to a site than this, the layers are an accident and not a lattice. */
    private static final int CELLS_PER_SITE = 48;

    private final CellGraph graph;
    private final CellPlaces places;
    private final int[] firstLayer = new int[3];
    private final double[] layers = new double[3];

    Blocks(CellGraph graph, CellPlaces places) {
        this.graph = graph;
        this.places = places;
        for (int axis = 0; axis < 3; axis++) {
            int first = Integer.MAX_VALUE;
            int last = 0;
            for (int cell : graph.cells()) {
                first = Math.min(first, places.layer[axis][cell]);
                last = Math.max(last, places.layer[axis][cell]);
            }
            firstLayer[axis] = first;
            layers[axis] = last - first + 1;
        }
    }

    /** The numbers of slabs along each axis, from 1 to {@code most} but not whole, that cut a box into the most cubic parts. */
    static double[] idealSlabs(double[] lengths, double[] most, int count) {
        double[] slabs = new double[3];
        double density = 1 / Math.max(lengths[0], Math.max(lengths[1], lengths[2]));
        double factor = 0x1p32;
        // A bisection on the logarithm of the slabs a unit length.
        for (int step = 0; step < 50; step++) {
            for (int axis = 0; axis < 3; axis++) {
                slabs[axis] = Math.max(1, Math.min(most[axis], lengths[axis] * density * factor));
            }
            density *= slabs[0] * slabs[1] * slabs[2] < count ? factor : 1;
            factor = Math.sqrt(factor);
        }
        return slabs;
    }

    /** Each node's box, if there are {@code count} compact, connected boxes of about {@code meanSize} cells. */
    Optional<int[]> divide(int count, double meanSize) {
        double sites = layers[0] * layers[1] * layers[2];
        if (sites < count || sites * CELLS_PER_SITE < graph.size()) {
            return Optional.empty();
        }
        double[] ideal = places.idealSlabs(layers, count);
        double least = SURFACE * surface(ideal);
        double[] best = null;
        for (int a = 1; a <= Math.min(count, layers[0]); a++) {
            for (int b = 1; count % a == 0 && b <= count / a && b <= layers[1]; b++) {
                int c = count / a / b;
                if (a * b * c == count && c <= layers[2]) {
                    double[] slabs = {a, b, c};
                    double largest = graph.size() / sites * widest(slabs, 0) * widest(slabs, 1) * widest(slabs, 2);
                    if (surface(slabs) < least
                            && largest <= LARGEST * meanSize
                            && slenderness(slabs, ideal) <= SLENDEREST) {
                        least = surface(slabs);
                        best = slabs;
                    }
                }
            }
        }
        return Optional.ofNullable(best).map(this::boxes).filter(boxes -> fit(boxes, count, meanSize));
    }

    private double widest(double[] slabs, int axis) {
        return Math.ceil(layers[axis] / slabs[axis]);
    }

    /** The longest side of a box over the shortest, each in units of the ideal box's side. */
    private double slenderness(double[] slabs, double[] ideal) {
        double longest = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double side = layers[axis] / ideal[axis];
            longest = Math.max(longest, widest(slabs, axis) / side);
            shortest = Math.min(shortest, Math.floor(layers[axis] / slabs[axis]) / side);
        }
        return longest / shortest;
    }

    private double surface(double[] slabs) {
        double[] strength = places.strength;
        return strength[0] * slabs[0] * layers[1] * layers[2]
                + strength[1] * layers[0] * slabs[1] * layers[2]
                + strength[2] * layers[0] * layers[1] * slabs[2];
    }

    private int[] boxes(double[] slabs) {
        int[] boxes = new int[graph.size()];
        for (int axis = 2; axis >= 0; axis--) {
            for (int node = 0; node < boxes.length; node++) {
                int layer = places.layer[axis][graph.cells()[node]] - firstLayer[axis];
                boxes[node] = boxes[node] * (int) slabs[axis] + (int) ((layer + 0.5) * slabs[axis] / layers[axis]);
            }
        }
        return boxes;
    }

    private boolean fit(int[] boxes, int count, double meanSize) {
        int[] sizes = new int[count];
        for (int box : boxes) {
            sizes[box]++;
        }
        for (int size : sizes) {
            if (size > LARGEST * meanSize || size < SMALLEST * meanSize) {
                return false;
            }
        }
        return graph.labelPieces(boxes, new int[boxes.length]) == count;
    }
}
