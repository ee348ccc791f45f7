package org.vemstokes.vem;

import no.uib.cipr.matrix.Matrix;
import org.vemstokes.internal.element.Stabiliser;

/**
 * The matrix S in a cell's stiffness {@code mu (2 K + R^T S R)}. K is the consistent part, and {@code R = I - D P} takes
 * from a velocity its H1 projection. S must be symmetric, positive on the range of R, and scale like a length. A solver
 * calls it from several threads at once.
 */
@FunctionalInterface
public interface Stabilisation {
    /** The default: an estimate of the energy from the values on the cell's faces and edges. It holds on stretched cells. */
    Stabilisation TRACE = element -> element.form(new Stabiliser.Trace());

    /** The paper's {@code 2 max(h, diag K)}. It locks on stretched cells, and is too stiff on all. */
    Stabilisation D_RECIPE = element -> element.form(new Stabiliser.Diagonal());

    /** Returns S, with a row and a column for each of the element's unknowns. */
    Matrix matrix(VirtualElement element);
}
