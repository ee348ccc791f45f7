package org.vemstokes.internal.problem;

import java.util.Arrays;
import java.util.Locale;
import org.vemstokes.mesh.Vector3;

/**
 * A result that an error bar is wanted for.
 *
 * @param group a boundary group, or the image side of a period that has no group; empty for the dissipation
 */
public record Quantity(Kind kind, String group, Vector3 pivot) {
    public enum Kind {
        FLUX,
        FORCE,
        TORQUE,
        PRESSURE,
        DISSIPATION
    }

    public static final Quantity DISSIPATION = new Quantity(Kind.DISSIPATION, "", Vector3.ZERO);

    public int components() {
        return kind == Kind.FORCE || kind == Kind.TORQUE ? 3 : 1;
    }

    /** It refuses an unknown group. */
    public int[] faces(FlowData data) {
        int[] image = Arrays.stream(data.boundaryFaces())
                .filter(face -> data.condition(face) instanceof Condition.Periodic side
                        && side.isImage()
                        && side.image().equals(group))
                .toArray();
        return kind == Kind.DISSIPATION || image.length > 0
                ? image
                : data.mesh().boundaryFaces(group);
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (kind == Kind.DISSIPATION ? "" : ":" + group);
    }
}
