package org.vemstokes.mesh;

import java.util.Optional;

/**
 * Two boundary faces that look at each other across no gap, or hardly any.
 *
 * @param outer the larger face
 * @param inner the smaller face
 * @param touches whether the cells are so close that the user must be told if they stay apart
 */
record Contact(Facet outer, Facet inner, Fit fit, boolean touches) {
    /** Faces with a common corner touch across a gap of this share of the larger one, as facets of one curved surface do. */
    private static final double NARROW = 0.05;
    /** A gap of this share of a cell's thickness may be a layer of fluid or of solid. */
    static final double LAYER = 0.3;
    /** Up to this share, an overlap of faces in different planes may come from their projection alone. */
    private static final double GRAZING = 0.01;

    /** How the smaller face lies on the larger. */
    enum Fit {
        /** Within it, and in its plane. */
        INSIDE,
        /** Within it, and as near to its plane as a warped face allows. */
        INSIDE_WARPED,
        /** Partly outside it, or off its plane. */
        ACROSS
    }

    static Optional<Contact> between(Facet a, Facet b) {
        Facet outer = b.area > a.area ? b : a;
        Facet inner = b.area > a.area ? a : b;
        double tolerance = Math.min(a.tolerance, b.tolerance);
        double gap = 0;
        int common = 0;
        for (Vector3 corner : inner.corners) {
            if (outer.hasCornerAt(corner, tolerance)) {
                common++;
            } else {
                gap = Math.max(gap, outer.distance(corner));
            }
        }
        double layer = LAYER * Math.min(a.thickness, b.thickness);
        boolean flat = Math.max(gap, outer.warp) <= tolerance;
        boolean follows = gap <= tolerance + Math.min(2 * outer.warp, LAYER * outer.thickness);
        boolean narrow = common > 0 && gap <= Math.min(NARROW * outer.span, layer);
        // The halves of a warped quadrilateral that its two sides split differently.
        boolean hinged = common == 2 && a.loop.length == 3 && b.loop.length == 3 && gap <= LAYER * outer.span;
        if (!(follows || narrow || hinged)) {
            return Optional.empty();
        }
        Outline shadow = outer.project(inner.corners);
        double area = -shadow.area();
        double overlap = -outer.project(outer.corners).overlap(shadow);
        double slack = tolerance * inner.span + 1e-9 * area;
        if (!(overlap > Math.min(slack, area / 4) + (flat ? 0 : GRAZING * area))) {
            return Optional.empty();
        }
        Fit fit = !follows || overlap < area - 2 * slack ? Fit.ACROSS : flat ? Fit.INSIDE : Fit.INSIDE_WARPED;
        return Optional.of(new Contact(outer, inner, fit, flat || narrow || (follows && common > 0)));
    }
}
