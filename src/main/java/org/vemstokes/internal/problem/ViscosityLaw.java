package org.vemstokes.internal.problem;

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
    private static final double DIFFERENCE = 1e-6;

    /** A tangent keeps this share of the viscosity along the shear, so that it stays positive under any law. */
    private static final double LEAST_INDEX = 1e-4;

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
    public double rate(double squaredRate) {
        return Math.sqrt(squaredRate + leastRate * leastRate);
    }

    public double at(double squaredRate, Vector3 point) {
        return atRate(rate(squaredRate), point.x(), point.y(), point.z());
    }

    /** The local power-law index: by how many per cent the stress rises with one per cent of shear rate. */
    public double index(double squaredRate, Vector3 point) {
        double rate = rate(squaredRate);
        return 1 + slope(rate, at(squaredRate, point), point.x(), point.y(), point.z());
    }

    /** The index less 1, given the viscosity at this rate. */
    public double slope(double rate, double viscosity, double x, double y, double z) {
        return Math.max(LEAST_INDEX - 1, (atRate(rate * (1 + DIFFERENCE), x, y, z) / viscosity - 1) / DIFFERENCE);
    }

    public double atRate(double rate, double x, double y, double z) {
        double value = rheology.viscosity(rate, x, y, z);
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the viscosity must be positive and finite, but is " + value + " at "
                    + Vector3.of(x, y, z) + (shearDependent ? " and a shear rate of " + rate : ""));
        }
        return value;
    }
}
