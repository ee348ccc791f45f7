package org.vemstokes.internal.unassembled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.saddle.NullModes;

/** A constant in each component, the rotations if there is one component an axis, and the user's own modes. */
record GivenModes(int blockSize, List<double[]> further) implements NullModes {
    /** @param axes for each axis the coordinate of every node; there may be none */
    static GivenModes of(Layout layout, double[][] axes, List<double[]> own) {
        int size = layout.blockSize();
        if (axes.length > 0 && axes[0].length != layout.nodeCount()) {
            throw new InvalidInputException(
                    "there are coordinates for " + axes[0].length + " nodes, and the system has " + layout.nodeCount());
        }
        List<double[]> further = new ArrayList<>();
        for (int one = 0; one < size && axes.length == size; one++) {
            for (int other = 0; other < one; other++) {
                double[] rotation = new double[layout.firstPressure()];
                for (int node = 0; node < layout.nodeCount(); node++) {
                    rotation[size * node + one] = axes[other][node] - axes[other][0];
                    rotation[size * node + other] = axes[one][0] - axes[one][node];
                }
                further.add(rotation);
            }
        }
        for (double[] mode : own) {
            if (mode.length != layout.order()) {
                throw new InvalidInputException(
                        "a null mode has " + mode.length + " entries, and the system has " + layout.order());
            }
            further.add(Arrays.copyOf(mode, layout.firstPressure()));
        }
        return new GivenModes(size, further);
    }

    @Override
    public int count() {
        return blockSize + further.size();
    }

    @Override
    public double value(int mode, int unknown) {
        if (mode >= blockSize) {
            return further.get(mode - blockSize)[unknown];
        }
        return unknown % blockSize == mode ? 1 : 0;
    }

    @Override
    public boolean isOnBoundary(int node) {
        return false;
    }
}
