package org.vemstokes.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.geometry.PeriodicFaces;

/** Pairs the faces that a problem makes periodic. */
public final class Periods {
    private Periods() {}

    public static List<PeriodicFaces> of(FlowData data) {
        List<PeriodicFaces> periods = new ArrayList<>();
        for (Condition condition : data.conditions()) {
            if (condition instanceof Condition.Periodic side && !side.isImage()) {
                int[] faces = faces(data, side);
                int[] images = faces(data, new Condition.Periodic(side.original(), side.image(), true));
                // Both sides are empty once the pores on them have been dropped.
                if (faces.length + images.length > 0) {
                    periods.add(PeriodicFaces.match(
                            data.mesh(),
                            new PeriodicFaces.Side(side.original(), faces),
                            new PeriodicFaces.Side(side.image(), images)));
                }
            }
        }
        return List.copyOf(periods);
    }

    private static int[] faces(FlowData data, Condition.Periodic side) {
        return Arrays.stream(data.boundaryFaces())
                .filter(face -> side.equals(data.condition(face)))
                .toArray();
    }
}
