package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.image.LengthUnits;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.mesh.Vector3;

/**
 * The size of a stack's voxels, from ImageJ or OME. A plain TIFF has no distance between its pages.
 *
 * @param spacing null if the file gives none; NaN where it cannot be understood, which a voxel size then overrides
 * @param corner the place of the image's lowest corner, in voxels
 */
record Calibration(@Nullable Vector3 spacing, String unit, Vector3 corner, List<String> doubts) {
    private static final Calibration NONE = new Calibration(null, "", Vector3.ZERO, List.of());
    private static final String OME_UNIT = "µm";

    static Calibration of(TiffPage page, Description description) throws IOException {
        double width = 1 / page.ratio(Tag.X_RESOLUTION);
        double height = 1 / page.ratio(Tag.Y_RESOLUTION);
        if (description
                .ofOme("PhysicalSizeX")
                .or(() -> description.ofOme("PhysicalSizeZ"))
                .isPresent()) {
            return ofOme(description);
        }
        if (!description.imageJ().isEmpty()) {
            int unit = page.number(Tag.RESOLUTION_UNIT, 1);
            return ofImageJ(description, orOne(width), orOne(height), unit == 2 ? "inch" : unit == 3 ? "cm" : "");
        }
        if (Math.abs(width / height - 1) > 1e-4) {
            return new Calibration(
                    null,
                    "",
                    Vector3.ZERO,
                    List.of(String.format(
                            Locale.ROOT,
                            "The file's pixels are %.4g times as wide as high, but it gives no distance between its slices,"
                                    + " so the voxels are taken as cubes. Give their size with --voxel.",
                            width / height)));
        }
        return NONE;
    }

    private static double orOne(double size) {
        return Double.isFinite(size) ? size : 1;
    }

    private static Calibration ofImageJ(Description description, double width, double height, String ofResolution) {
        String unit = description.ofImageJ("unit").orElse(ofResolution).replaceFirst("^pixels?$", "");
        Optional<String> depth = description.ofImageJ("spacing");
        Vector3 spacing = Vector3.of(
                width,
                height * LengthUnits.factor(description.ofImageJ("yunit").orElse(unit), unit),
                Math.abs(number(depth, 1))
                        * LengthUnits.factor(description.ofImageJ("zunit").orElse(unit), unit));
        Vector3 corner = Vector3.of(origin(description, "x"), origin(description, "y"), origin(description, "z"));
        if (unit.isEmpty() && spacing.equals(Vector3.of(1, 1, 1))) {
            return new Calibration(null, "", corner, List.of());
        }
        // ImageJ leaves out a spacing of 1, and shows 1 for a stack whose spacing nobody set.
        List<String> doubts = depth.isEmpty() && width != 1
                ? List.of(
                        "The file gives no distance between its slices, so it is 1, as ImageJ shows it. If that is wrong, give --voxel.")
                : List.of();
        return new Calibration(spacing, unit, corner, doubts);
    }

    private static double origin(Description description, String axis) {
        double voxels = number(description.ofImageJ(axis + "origin"), 0);
        return Double.isNaN(voxels) ? 0 : 0 - voxels;
    }

    private static Calibration ofOme(Description description) {
        String unit = description.ofOme("PhysicalSizeXUnit").orElse(OME_UNIT);
        double[] sizes = new double[3];
        List<String> doubts = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            String name = "PhysicalSize" + "XYZ".charAt(axis);
            Optional<String> size = description.ofOme(name);
            sizes[axis] = number(size, Double.NaN)
                    * LengthUnits.factor(description.ofOme(name + "Unit").orElse(OME_UNIT), unit);
            if (size.isEmpty() && axis > 0) {
                sizes[axis] = sizes[0];
                doubts.add("The file has no " + name + ", so that along x is taken. If that is wrong, give --voxel.");
            }
        }
        return new Calibration(Vector3.of(sizes[0], sizes[1], sizes[2]), unit, Vector3.ZERO, doubts);
    }

    private static double number(Optional<String> text, double fallback) {
        return text.map(given ->
                        Decimals.list(given, 1).map(values -> values[0]).orElse(Double.NaN))
                .orElse(fallback);
    }
}
