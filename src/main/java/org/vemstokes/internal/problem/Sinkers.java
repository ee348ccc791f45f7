package org.vemstokes.internal.problem;

import java.util.Random;
import org.vemstokes.mesh.Vector3;

/** Stiff, heavy spheres with smooth rims at seeded places in the unit cube (Rudi, Stadler and Ghattas, 2017). */
public final class Sinkers {
    private static final double RADIUS = 0.05;
    private static final double SHARPNESS = 200;
    private static final double WEIGHT = 10;

    private final Vector3[] centres;
    private final double highest;

    public Sinkers(int count, double contrast) {
        // The sequence of Random is fixed by its specification.
        Random random = new Random(2017);
        this.centres = new Vector3[count];
        for (int i = 0; i < count; i++) {
            centres[i] = Vector3.of(random.nextDouble(), random.nextDouble(), random.nextDouble());
        }
        this.highest = Math.sqrt(contrast);
    }

    public double viscosity(double x, double y, double z) {
        return 1 / highest + (highest - 1 / highest) * inside(x, y, z);
    }

    public Vector3 force(double x, double y, double z) {
        return Vector3.of(0, 0, -WEIGHT * inside(x, y, z));
    }

    /** One minus the indicator chi, summed so that its far tails, which a high contrast magnifies, keep their digits. */
    private double inside(double x, double y, double z) {
        double inside = 0;
        for (Vector3 centre : centres) {
            Vector3 offset = Vector3.of(x, y, z).minus(centre);
            if (offset.dot(offset) < 0.36) {
                double distance = Math.max(0, offset.norm() - RADIUS);
                inside += (1 - inside) * Math.exp(-SHARPNESS * distance * distance);
            }
        }
        return inside;
    }
}
