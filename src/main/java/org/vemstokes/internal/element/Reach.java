package org.vemstokes.internal.element;

/** Which projections are wanted of a cell. Those of the velocity need integrals of two more degrees. */
public enum Reach {
    /** The projected gradient and the H1 projection, which are all that the stiffness needs. */
    GRADIENT,
    /** Also the velocity's L2 projection, for loads and point values. */
    VELOCITY;

    /** The degree of the monomials that are integrated against a face's basis functions. */
    int faceDegree(int degree) {
        return this == GRADIENT ? degree - 1 : degree + 1;
    }

    /** The degree of the monomials that are integrated over a cell. */
    int cellDegree(int degree) {
        return this == GRADIENT ? 2 * degree - 2 : 2 * degree;
    }
}
