package org.vemstokes;

/**
 * A viscosity that depends on the shear rate {@code sqrt(2 eps(u) : eps(u))}, and perhaps on the position. The stress,
 * viscosity times shear rate, must rise with the rate. It is called from several threads at once, and never with a rate
 * of zero.
 */
@FunctionalInterface
public interface Rheology {
    /** Returns the viscosity, which must be positive and finite. */
    double viscosity(double shearRate, double x, double y, double z);

    /** Returns {@code consistency * rate^(index - 1)}, which thins with shear if the index is below 1. */
    static Rheology powerLaw(double consistency, double index) {
        requirePositive("the power law's consistency K", consistency);
        requirePositive("the power law's index N", index);
        return (rate, x, y, z) -> consistency * Math.pow(rate, index - 1);
    }

    /** Returns Carreau's law, which is {@link #carreau(double, double, double, double, double)} with a transition of 2. */
    static Rheology carreau(double atRest, double atHighShear, double time, double index) {
        return carreau(atRest, atHighShear, time, index, 2);
    }

    /**
     * Returns the law of Carreau and Yasuda, {@code atHighShear + (atRest - atHighShear) (1 + (time rate)^a)^((index - 1)
     * / a)}, where a is the transition.
     */
    static Rheology carreau(double atRest, double atHighShear, double time, double index, double transition) {
        requirePositive("Carreau's viscosity at rest MU0", atRest);
        requireNotNegative("Carreau's viscosity at high shear MUINF", atHighShear);
        requireNotNegative("Carreau's time LAMBDA", time);
        requirePositive("Carreau's index N", index);
        requirePositive("Carreau's transition A", transition);
        if (index > 1 && atHighShear > atRest) {
            throw new InvalidInputException(
                    "with Carreau's index N above 1, a MUINF above MU0 makes the viscosity negative at high shear");
        }
        return (rate, x, y, z) -> atHighShear
                + (atRest - atHighShear) * Math.pow(1 + Math.pow(time * rate, transition), (index - 1) / transition);
    }

    /**
     * Returns Papanastasiou's smooth form of a Bingham fluid, whose stress is {@code viscosity * rate + yieldStress * (1 -
     * exp(-sharpness * rate))}. The sharpness is a time; the longer it is, the stiffer is the plug.
     */
    static Rheology bingham(double viscosity, double yieldStress, double sharpness) {
        requirePositive("Bingham's viscosity MU", viscosity);
        requireNotNegative("Bingham's yield stress YIELD", yieldStress);
        requirePositive("Bingham's sharpness M", sharpness);
        return (rate, x, y, z) -> viscosity - yieldStress * Math.expm1(-sharpness * rate) / rate;
    }

    /** Returns the same form of a Herschel-Bulkley fluid, with {@code consistency * rate^index} in place of {@code viscosity * rate}. */
    static Rheology herschelBulkley(double consistency, double index, double yieldStress, double sharpness) {
        requirePositive("Herschel and Bulkley's consistency K", consistency);
        requirePositive("Herschel and Bulkley's index N", index);
        requireNotNegative("Herschel and Bulkley's yield stress YIELD", yieldStress);
        requirePositive("Herschel and Bulkley's sharpness M", sharpness);
        return (rate, x, y, z) ->
                consistency * Math.pow(rate, index - 1) - yieldStress * Math.expm1(-sharpness * rate) / rate;
    }

    private static void requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(name + " must be positive and finite, not " + value);
        }
    }

    private static void requireNotNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(name + " must be finite and not negative, not " + value);
        }
    }
}
