package org.vemstokes.internal.unassembled;

import org.vemstokes.InvalidInputException;

/** The unknowns of a user's system: first nodes of {@code blockSize} unknowns each, then the pressures. */
public record Layout(int order, int blockSize, int pressures) {
    public Layout {
        if (pressures >= order) {
            throw new InvalidInputException(
                    "there are " + pressures + " pressures among " + order + " unknowns, which leaves no others");
        }
        if ((order - pressures) % blockSize != 0) {
            throw new InvalidInputException(
                    (order - pressures) + " unknowns do not divide into blocks of " + blockSize);
        }
    }

    int firstPressure() {
        return order - pressures;
    }

    int nodeCount() {
        return firstPressure() / blockSize;
    }
}
