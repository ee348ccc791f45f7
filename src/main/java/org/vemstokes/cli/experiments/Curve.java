package org.vemstokes.cli.experiments;

import java.util.List;

/** Points of one series in one panel of a plot. */
record Curve(String panel, String series, Style style, List<Point> points) {
    enum Style {
        OURS,
        PAPER,
        /** A line to compare with, such as the ideal speed-up. */
        GUIDE
    }

    /**
     * A point. One that did not converge is drawn as a cross, off the line.
     *
     * @param label written beside it, unless empty
     */
    record Point(double x, double y, boolean converged, String label) {}
}
