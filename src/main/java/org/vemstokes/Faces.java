package org.vemstokes;

/** Which unknowns the faces inside the mesh have. Boundary faces always have all. */
public enum Faces {
    /** All moments up to degree k-2, as in the paper. */
    FULL,
    /**
     * Only the flux, and the moments that the values on the edges do not determine for a polynomial of degree k. That leaves
     * 50 to 80% of the unknowns, with the same order of convergence and no divergence.
     */
    SERENDIPITY
}
