package org.vemstokes.internal.io.image;

/** Takes the values of an image, in any order. */
@FunctionalInterface
public interface VoxelSink {
    void put(int x, int y, int z, double value);
}
