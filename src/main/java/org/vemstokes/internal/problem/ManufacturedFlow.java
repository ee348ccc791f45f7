package org.vemstokes.internal.problem;

import org.vemstokes.ExactSolution;
import org.vemstokes.mesh.Vector3;

/** A flow in closed form, with the viscosity and the force that produce it. */
public interface ManufacturedFlow extends ExactSolution {
    double viscosity(double x, double y, double z);

    Vector3 force(double x, double y, double z);
}
