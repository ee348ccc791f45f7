package org.vemstokes.internal.paths;

/** The path through one {@link Tetrahedron}, as the Taylor series of its coordinates over one step. The storage serves step after step. */
final class Series {
    /** What a step may lose of a coordinate. */
    private static final double TOLERANCE = 1e-10;

    private static final int HIGHEST_ORDER = 14;

    /** A coordinate has crossed its side once it is this far below zero, so that every crossing takes some time. */
    private static final double BEYOND = 1e-13;

    private static final int PROBES = 4;
    private static final int NODES = Tetrahedron.NODES;

    private final double[][] terms = new double[4][HIGHEST_ORDER + 1];

    private int order;

    /** The side that the last step ended on, by its opposite corner, or -1. */
    int exit;

    /**
     * Moves the coordinates on, and returns by what time, which is at most the one given.
     *
     * @param factor what turns the rates into those of the coordinates
     * @param closed whether the face is a wall, which only rounding could reach
     */
    double step(Tetrahedron tetrahedron, double factor, double[] coordinates, double most, boolean closed) {
        double[] rates = tetrahedron.rates;
        for (int i = 0; i < 4; i++) {
            terms[i][0] = coordinates[i];
        }
        addTerm(rates, factor, 0);
        double time = most;
        for (int i = 0; i < 4; i++) {
            // A little beyond where a straight path would leave.
            double reach = terms[i][1] < 0 && !(closed && i == 0) ? 1.2 * coordinates[i] + 0.02 : 1;
            time = Math.min(time, reach / Math.abs(terms[i][1]));
        }
        time = Math.min(time, 1e3 / Math.abs(tetrahedron.steepest * factor));
        double before = addTerm(rates, factor * time, 0);
        double last = addTerm(rates, factor * time, 1);
        for (order = 2; order < HIGHEST_ORDER && before + last > 30 * TOLERANCE; order++) {
            before = last;
            last = addTerm(rates, factor * time, order);
        }
        double end = order < HIGHEST_ORDER
                ? 1
                : Math.min(
                        1,
                        Math.min(
                                StrictMath.pow(TOLERANCE / last, 1.0 / order),
                                StrictMath.pow(30 * TOLERANCE / before, 1.0 / (order - 1))));
        exit = -1;
        for (int i = closed ? 1 : 0; i < 4; i++) {
            double root = firstRoot(terms[i], end);
            exit = root < end ? i : exit;
            end = Math.min(end, root);
        }
        for (int i = 0; i < 4; i++) {
            coordinates[i] = i == exit ? 0 : value(terms[i], end);
        }
        normalise(coordinates);
        return end * time;
    }

    static void normalise(double[] coordinates) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            coordinates[i] = Math.max(0, coordinates[i]);
            sum += coordinates[i];
        }
        for (int i = 0; i < 4; i++) {
            coordinates[i] /= sum;
        }
    }

    /** Sets the terms after those of an order, and returns their size. */
    private double addTerm(double[] rates, double factor, int known) {
        // The products of two coordinates, in the order of the nodes. Tracing spends its time here, so they stay in
        // registers.
        double[] a = terms[0];
        double[] b = terms[1];
        double[] c = terms[2];
        double[] d = terms[3];
        double aa = 0;
        double bb = 0;
        double cc = 0;
        double dd = 0;
        double bc = 0;
        double cd = 0;
        double db = 0;
        double ab = 0;
        double ac = 0;
        double ad = 0;
        for (int k = 0; k != known + 1; k++) {
            int rest = known - k;
            aa += a[k] * a[rest];
            bb += b[k] * b[rest];
            cc += c[k] * c[rest];
            dd += d[k] * d[rest];
            bc += b[k] * c[rest];
            cd += c[k] * d[rest];
            db += d[k] * b[rest];
            ab += a[k] * b[rest];
            ac += a[k] * c[rest];
            ad += a[k] * d[rest];
        }
        double scale = factor / (known + 1);
        double size = 0;
        for (int i = 0; i < 4; i++) {
            int at = NODES * i;
            terms[i][known + 1] = scale
                    * ((rates[at] * aa + rates[at + 1] * bb + rates[at + 2] * cc + rates[at + 3] * dd)
                            + (rates[at + 4] * bc + rates[at + 5] * cd + rates[at + 6] * db)
                            + (rates[at + 7] * ab + rates[at + 8] * ac + rates[at + 9] * ad));
            size += Math.abs(terms[i][known + 1]);
        }
        return size;
    }

    private double value(double[] series, double at) {
        double sum = 0;
        for (int k = order; k >= 0; k--) {
            sum = sum * at + series[k];
        }
        return sum;
    }

    private double slope(double[] series, double at) {
        double sum = 0;
        for (int k = order; k > 0; k--) {
            sum = sum * at + k * series[k];
        }
        return sum;
    }

    /** Where a coordinate first crosses its side, or the end. A dip between two probes shows in their slopes. */
    private double firstRoot(double[] series, double end) {
        double fall = 0;
        for (int k = order; k > 0; k--) {
            fall = Math.min(0, fall + series[k]) * end;
        }
        double from = 0;
        double before = series[1];
        for (int probe = 1; probe <= PROBES && series[0] + fall < -BEYOND; probe++) {
            double to = end * probe / PROBES;
            double after = slope(series, to);
            double lowest = before < 0 && after > 0 ? from + (to - from) * before / (before - after) : to;
            if (value(series, lowest) < -BEYOND || value(series, to) < -BEYOND) {
                return root(series, from, value(series, lowest) < -BEYOND ? lowest : to);
            }
            from = to;
            before = after;
        }
        return end;
    }

    /** Newton's method, kept within its bracket. */
    private double root(double[] series, double from, double to) {
        double low = from;
        double high = to;
        double at = (low + high) / 2;
        for (int i = 0; i < 60; i++) {
            double excess = value(series, at) + BEYOND;
            if (Math.abs(excess) < BEYOND / 2) {
                break;
            }
            low = excess > 0 ? at : low;
            high = excess > 0 ? high : at;
            double next = at - excess / slope(series, at);
            at = next > low && next < high ? next : (low + high) / 2;
        }
        return at;
    }
}
