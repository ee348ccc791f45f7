package org.vemstokes.internal.saddle;

/** How a caller's plain vectors stand for those of a {@link SaddleSystem}. A node's components may be rotated. */
public interface Numbering {
    /** The length of a plain vector. */
    int order();

    /** The entry that takes the place of a free unknown. */
    int indexOf(int unknown);

    SaddleVector toCells(double[] plain);

    double[] toPlain(SaddleVector vector);

    /** A solution as a plain vector, with whatever the caller's system adds to it for this right-hand side. */
    default double[] solution(SaddleVector x, double[] rightHandSide) {
        return toPlain(x);
    }
}
