package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What ImageJ, OME or tifffile says of a stack in its first page's description. Each text is empty if there is none. */
record Description(String imageJ, String ome, String tifffile) {
    private static final Pattern PIXELS = Pattern.compile("<(?:\\w+:)?Pixels\\s[^>]*");
    private static final Pattern SHAPE =
            Pattern.compile("(?:\"shape\"\\s*:\\s*\\[|^shape=\\()([\\d,\\s]{1,200})[\\])]");

    /**
     * One dimension of the array that was saved.
     *
     * @param letter X, Y, Z, C for channels, T for times, S for the samples of a pixel, or another for what has no name
     */
    record Axis(char letter, int size) {}

    static Description of(TiffPage page) throws IOException {
        List<String> texts = page.descriptions();
        return new Description(
                first(texts, Pattern.compile("^(ImageJ|SCIFIO)=")), first(texts, PIXELS), first(texts, SHAPE));
    }

    private static String first(List<String> texts, Pattern mark) {
        return texts.stream().filter(mark.asPredicate()).findFirst().orElse("");
    }

    /** The value of a line "key=value", with ImageJ's escape for the micro sign undone. */
    Optional<String> ofImageJ(String key) {
        return find("(?m)^" + key + "=(.+)$", imageJ).map(value -> value.replaceAll("(?i)\\\\u00b5", "µ"));
    }

    /** An attribute of the first image's pixels. */
    Optional<String> ofOme(String name) {
        Matcher pixels = PIXELS.matcher(ome);
        return (pixels.find() ? attribute(name, pixels.group()) : Optional.<String>empty())
                .map(value -> value.replaceAll("(?i)&#(181|x0*b5|956|x0*3bc);", "µ"));
    }

    long omeImages() {
        return PIXELS.matcher(ome).results().count();
    }

    /** Whether OME puts a slice on another page than the one of its number. */
    boolean reordersSlices() {
        return Pattern.compile("<(?:\\w+:)?TiffData\\s[^>]*")
                .matcher(ome)
                .results()
                .map(MatchResult::group)
                .anyMatch(data -> count(ofOme("SizeZ")) > 1
                        && !attribute("FirstZ", data)
                                .orElse("0")
                                .equals(attribute("IFD", data).orElse("0")));
    }

    /** The dimensions that pages are counted along. The colours of a pixel are no channels. */
    List<Axis> pageAxes(int samples) {
        if (!ome.isEmpty()) {
            return List.of(
                    new Axis('T', count(ofOme("SizeT"))),
                    new Axis('C', Math.max(1, count(ofOme("SizeC")) / samples)),
                    new Axis('Z', count(ofOme("SizeZ"))));
        }
        List<Axis> named = List.of(
                new Axis('T', count(ofImageJ("frames"))),
                new Axis('C', count(ofImageJ("channels"))),
                new Axis('Z', count(ofImageJ("slices"))));
        return named.stream().anyMatch(axis -> axis.size > 1)
                ? named
                : List.of(new Axis('Z', count(ofImageJ("images"))));
    }

    /** All dimensions of tifffile's array, or none. */
    List<Axis> shape() {
        Matcher shape = SHAPE.matcher(tifffile);
        if (!shape.find()) {
            return List.of();
        }
        String[] sizes = shape.group(1).strip().split("\\s*,\\s*", -1);
        String letters = find("\"axes\"\\s*:\\s*\"(\\w{" + sizes.length + "})\"", tifffile)
                .orElse("Q".repeat(sizes.length))
                .toUpperCase(Locale.ROOT);
        return IntStream.range(0, sizes.length)
                .mapToObj(i -> new Axis(letters.charAt(i), count(Optional.of(sizes[i]))))
                .toList();
    }

    private static int count(Optional<String> text) {
        return text.filter(digits -> digits.matches("\\d{1,9}"))
                .map(Integer::parseInt)
                .orElse(1);
    }

    private static Optional<String> attribute(String name, String element) {
        return find("\\s" + name + "\\s*=\\s*[\"']([^\"']*)", element);
    }

    private static Optional<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .map(match -> match.group(1).strip());
    }
}
