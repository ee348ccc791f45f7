package org.vemstokes.internal.saddle;

import org.vemstokes.internal.dense.Matrices;

/** A vector of a saddle-point system: one entry an unknown, prescribed ones included, and one a cell. */
public record SaddleVector(double[] velocity, double[] pressure) {
    public static SaddleVector zero(SaddleStructure structure) {
        return new SaddleVector(new double[structure.unknownCount()], new double[structure.cellCount()]);
    }

    /** Returns a multiple, in new arrays. */
    public SaddleVector times(double factor) {
        SaddleVector multiple = new SaddleVector(velocity.clone(), pressure.clone());
        Matrices.scale(factor, multiple.velocity);
        Matrices.scale(factor, multiple.pressure);
        return multiple;
    }
}
