package org.vemstokes.internal.fields;

import java.util.Locale;
import java.util.Optional;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.BodyModes;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** A free body's weight is that of its true volume, and its buoyancy that of the meshed one. What moves it is their difference. */
final class Buoyancy {
    /** The share by which a scanned ball's volume was seen to be off. It stands for flat facets too. */
    private static final double OF_FLAT = 0.12;

    /** A margin for walls of second order, within which a ball of datasets/sphere.msh lacks 0.00007. */
    private static final double OF_CURVED = 0.001;

    private static final double NOTABLE = 0.02;

    private Buoyancy() {}

    static Optional<String> warning(BodyModes body, FlowData data) {
        VectorField force = data.force();
        if (force == null) {
            return Optional.empty();
        }
        Condition.FreeBody given = body.in(data);
        Vector3 at = body.beside(data);
        Vector3 displaced = force.at(at.x(), at.y(), at.z()).times(body.volume);
        double gain = displaced.norm() / given.force().minus(displaced).norm();
        double doubt = data.mesh().walls() == Walls.FLAT || data.mesh().source().isPresent() ? OF_FLAT : OF_CURVED;
        return given.force().dot(displaced) > 0 && gain * doubt > NOTABLE
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The buoyancy of \"%s\" is that of its volume on the mesh, %.6g. Each 1%% between that and the volume behind its weight changes its settling by %.3g%%."
                                + " Take the weight from this volume, or leave gravity out and give the weight less the buoyancy.",
                        given.group(),
                        body.volume,
                        gain))
                : Optional.empty();
    }
}
