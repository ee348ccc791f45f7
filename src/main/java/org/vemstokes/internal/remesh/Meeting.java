package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.mesh.Vector3;

/** The shortest step that has a given height over each of a few planes. A plane that is nearly parallel to earlier ones gives way. */
final class Meeting {
    private static final double INDEPENDENT = 0.2;

    private final List<Vector3> basis = new ArrayList<>();
    private Vector3 step;

    /** The step stays as near to this one as it can. */
    Meeting(Vector3 wanted) {
        this.step = wanted;
    }

    /** Asks for {@code step . normal = product}. The normal may have any length. */
    Meeting add(Vector3 normal, double product) {
        Vector3 rest = normal;
        for (Vector3 direction : basis) {
            rest = rest.minus(direction.times(direction.dot(rest)));
        }
        if (rest.norm() > INDEPENDENT * normal.norm()) {
            step = step.plus(rest.times((product - step.dot(normal)) / rest.dot(normal)));
            basis.add(rest.times(1 / rest.norm()));
        }
        return this;
    }

    Vector3 step() {
        return step;
    }
}
