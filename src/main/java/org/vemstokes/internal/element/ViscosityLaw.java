package org.vemstokes.internal.element;

import org.vemstokes.InvalidInputException;
import org.vemstokes.Rheology;
import org.vemstokes.ScalarField;
import org.vemstokes.mesh.Vector3;

/**
 * A viscosity that varies inside cells.
 *
 * @param shearDependent whether the rheology looks at the shear rate at all
 * @param leastRate what is added to every shear rate, in squares, since a power law has no viscosity at rest
 */
public record ViscosityLaw(Rheology rheology, boolean shearDependent, double leastRate) {
    public static ViscosityLaw of(ScalarField field) {
        return new ViscosityLaw(new OfPosition(field), false, 1);
    }

    /** Until a flow is known, the fluid at rest counts as sheared at unit rate. */
    public static ViscosityLaw of(Rheology rheology) {
        return new ViscosityLaw(rheology, true, 1);
    }

    /** A record, so that two laws of one field are equal. */
    private record OfPosition(ScalarField field) implements Rheology {
        @Override
        public double viscosity(double shearRate, double x, double y, double z) {
            return field.at(x, y, z);
        }
    }

    public ViscosityLaw withLeastRate(double rate) {
        return new ViscosityLaw(rheology, shearDependent, rate);
    }

    /** The rate that the rheology is asked for. */
    double rate(double squaredRate) {
        return Math.sqrt(squaredRate + leastRate * leastRate);
    }

    public double at(double squaredRate, Vector3 point) {
        return atRate(rate(squaredRate), point.x(), point.y(), point.z());
    }

    double atRate(double rate, double x, double y, double z) {
        double value = rheology.viscosity(rate, x, y, z);
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the viscosity must be positive and finite, but is " + value + " at "
                    + Vector3.of(x, y, z) + (shearDependent ? " and a shear rate of " + rate : ""));
        }
        return value;
    }
}
