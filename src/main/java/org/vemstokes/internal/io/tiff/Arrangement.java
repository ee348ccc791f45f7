package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.tiff.Description.Axis;

/**
 * How the pages of a file make one volume. Pages are slices only if nothing says that they are something else.
 *
 * @param pages how many there must be
 */
record Arrangement(Role role, int pages, List<String> warnings) {
    /** What the samples of a pixel are. tifffile takes an array's dimension of 3 or 4 for colours, whichever it is. */
    enum Role {
        COLOURS,
        SLICES,
        COLUMNS
    }

    static Arrangement of(List<TiffPage> listed, Description description, ImageRequest request) throws IOException {
        TiffPage first = listed.get(0);
        int samples = Math.max(1, first.number(Tag.SAMPLES, 1));
        List<Axis> shape = longerThanOne(description.shape());
        if (listed.size() == 1 && samples > 1 && first.number(Tag.DEPTH, 1) == 1 && isOnePageVolume(shape, first)) {
            if (first.number(Tag.PLANAR, 1) == 2) {
                return new Arrangement(Role.SLICES, 1, misnamed(shape, shape));
            }
            if (!Colours.isMask(first, request)) {
                return new Arrangement(
                        Role.COLUMNS,
                        1,
                        List.of("The file holds one picture whose " + samples
                                + " colours differ, so it is read as an array of " + text(shape)
                                + " with the colours along x."));
            }
        }
        List<Axis> axes =
                shape.isEmpty() ? longerThanOne(description.pageAxes(samples)) : beyondPage(shape, first, request);
        if (axes.size() > 1 || (axes.size() == 1 && first.number(Tag.DEPTH, 1) > 1)) {
            throw request.error("it is a hyperstack of " + text(axes) + (isNamed(axes) ? "" : " pages")
                    + "; save the slices of one channel at one time");
        }
        int announced = axes.isEmpty() ? 1 : axes.get(0).size();
        // A stack that was written a slice at a time announces one page.
        boolean several = announced > 1
                ? announced < listed.size() || description.omeImages() > 1
                : listed.size() > 1 && isVolume(shape, first);
        if (several) {
            throw request.error("it holds several images, the first of which takes " + announced + " of its "
                    + listed.size() + " pages; save one stack alone");
        }
        if (description.reordersSlices()) {
            throw request.error(
                    "its OME slices are in another order than its pages, or in other files; save it as one plain stack");
        }
        return new Arrangement(Role.COLOURS, Math.max(announced, listed.size()), misnamed(axes, shape));
    }

    private static List<Axis> longerThanOne(List<Axis> axes) {
        return axes.stream().filter(axis -> axis.size() > 1).toList();
    }

    private static boolean isOnePageVolume(List<Axis> shape, TiffPage page) throws IOException {
        return shape.size() == 3
                && shape.stream().noneMatch(axis -> axis.letter() == 'S' || axis.letter() == 'C')
                && shape.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b)
                        == PagePixels.extent(page).count() * page.number(Tag.SAMPLES, 1);
    }

    private static boolean isVolume(List<Axis> shape, TiffPage page) throws IOException {
        return !shape.isEmpty() && page.number(Tag.DEPTH, 1) > 1;
    }

    /** The leading dimensions of an array, without those that lie within a page. */
    private static List<Axis> beyondPage(List<Axis> shape, TiffPage page, ImageRequest request) throws IOException {
        double inPage = PagePixels.extent(page).count() * page.number(Tag.SAMPLES, 1);
        int leading = shape.size();
        double values = 1;
        while (leading > 0 && values < inPage) {
            values *= shape.get(--leading).size();
        }
        // Other programs crop or resize the pages, and leave the description as it was.
        if (values != inPage && shape.size() > 3) {
            throw request.error("it is described as a hyperstack of " + text(shape) + ", which does not fit its pages");
        }
        return values == inPage ? shape.subList(0, leading) : List.of();
    }

    /** ImageJ and tifffile often label the one dimension of a plain stack as channels or times. */
    private static List<String> misnamed(List<Axis> axes, List<Axis> shape) {
        if (!axes.isEmpty() && "CT".indexOf(axes.get(0).letter()) >= 0) {
            return List.of(
                    "The file's " + text(axes.subList(0, 1)) + " are read as slices along z, since it has no others.");
        }
        String spatial = shape.stream()
                .map(axis -> String.valueOf(axis.letter()))
                .filter("XYZ"::contains)
                .collect(Collectors.joining());
        return spatial.length() == 3 && !spatial.equals("ZYX")
                ? List.of(
                        "The file names its axes " + spatial + ", but they are read as ZYX: columns are x and pages z.")
                : List.of();
    }

    private static boolean isNamed(List<Axis> axes) {
        return axes.stream().anyMatch(axis -> "CTZ".indexOf(axis.letter()) >= 0);
    }

    private static String text(List<Axis> axes) {
        if (!isNamed(axes)) {
            return axes.stream().map(axis -> String.valueOf(axis.size())).collect(Collectors.joining(" x "));
        }
        return axes.stream()
                .map(axis -> axis.size()
                        + switch (axis.letter()) {
                            case 'C' -> " channels";
                            case 'T' -> " times";
                            case 'Z' -> " slices";
                            default -> " along " + axis.letter();
                        })
                .collect(Collectors.joining(" by "));
    }
}
