package org.vemstokes.internal.io.image;

import java.util.Locale;

/** The units of length that image files name. */
public final class LengthUnits {
    private LengthUnits() {}

    static boolean isKnown(String name) {
        return !Double.isNaN(metres(name));
    }

    /** The factor from one unit to another, or NaN if they differ and one is unknown. */
    public static double factor(String from, String to) {
        return from.equals(to) ? 1 : metres(from) / metres(to);
    }

    private static double metres(String name) {
        // Both the micro sign and the Greek letter are in use.
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceFirst("met(er|re)s?$", "m");
        return switch (plain) {
            case "pm", "picom" -> 1e-12;
            case "å", "angstrom" -> 1e-10;
            case "nm", "nanom" -> 1e-9;
            case "um", "microm", "micron", "microns" -> 1e-6;
            case "mm", "millim" -> 1e-3;
            case "cm", "centim" -> 1e-2;
            case "in", "inch", "inches" -> 0.0254;
            case "m" -> 1;
            default -> Double.NaN;
        };
    }
}
