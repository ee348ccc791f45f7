package org.vemstokes.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.internal.io.tiff.TiffReader;
import org.vemstokes.mesh.Vector3;

/** A folder with one TIFF or PNG file for each z, in the natural order of their names: slice2 comes before slice10. */
final class SliceFolder {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private SliceFolder() {}

    /** None if this is no such folder. An OpenFOAM case may hold pictures too. */
    static List<Path> slices(Path folder) {
        if (!Files.isDirectory(folder)
                || Stream.of("constant", "polyMesh", "points", "points.gz", "processor0")
                        .map(folder::resolve)
                        .anyMatch(Files::exists)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> name(file).matches("(?i)[^.].*\\.(tiff?|png)") && !Files.isDirectory(file))
                    .sorted(Comparator.comparing(SliceFolder::padded).thenComparing(SliceFolder::name))
                    .toList();
        } catch (IOException | UncheckedIOException reportedByTheReaderOfCases) {
            return List.of();
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String padded(Path file) {
        return NUMBER.matcher(name(file).toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(Math.max(0, 30 - digits.group().length())) + digits.group());
    }

    private static boolean isPng(Path file) {
        return MeshFiles.extension(file).equals("png");
    }

    static Pores read(ImageRequest request) throws IOException {
        List<Path> slices = slices(request.file());
        Path first = slices.get(0);
        VoxelBlock extent = extent(request.of(first));
        for (Path slice : slices) {
            VoxelBlock own = extent(request.of(slice));
            if (!own.equals(extent) || isPng(slice) != isPng(first)) {
                throw request.error("the slices differ in " + (own.equals(extent) ? "format" : "size") + ": "
                        + name(first) + " has " + extent.x1() + " x " + extent.y1() + " pixels, and " + name(slice)
                        + " has " + own.x1() + " x " + own.y1());
            }
        }
        VoxelBlock whole = VoxelBlock.ofSize(extent.x1(), extent.y1(), slices.size());
        Pores pores = isPng(first)
                ? new Pores(request, whole, null, Vector3.ZERO, Vector3.ZERO)
                : TiffReader.placeSlices(request, first, whole);
        pores.notice("Read " + slices.size() + " slices, from " + name(first) + " to "
                + name(slices.get(slices.size() - 1)) + ".");
        irregular(slices).ifPresent(pores::warn);
        for (int z = pores.block().z0(); z < pores.block().z1(); z++) {
            ImageRequest slice = request.of(slices.get(z));
            try {
                if (isPng(first)) {
                    PngSlice.copy(slice, z, pores);
                } else {
                    TiffReader.copySlice(slice, z, pores);
                }
            } catch (IOException e) {
                throw slice.error(e);
            }
        }
        return pores;
    }

    private static VoxelBlock extent(ImageRequest slice) {
        try {
            return isPng(slice.file()) ? PngSlice.extent(slice.file()) : TiffReader.extentOfSlice(slice);
        } catch (IOException e) {
            throw slice.error(e);
        }
    }

    /** A missing slice, or a picture that is none, would change the sample in silence. */
    private static Optional<String> irregular(List<Path> slices) {
        Function<Path, String> stem =
                file -> NUMBER.matcher(name(file).toLowerCase(Locale.ROOT)).replaceAll("0");
        IntToDoubleFunction number = i -> NUMBER.matcher(name(slices.get(i)))
                .results()
                .mapToDouble(digits -> Double.parseDouble(digits.group()))
                .sum();
        return IntStream.range(1, slices.size())
                .filter(i -> !stem.apply(slices.get(i)).equals(stem.apply(slices.get(0)))
                        || number.applyAsDouble(i) - number.applyAsDouble(i - 1)
                                != number.applyAsDouble(1) - number.applyAsDouble(0))
                .mapToObj(i -> "The slices are not numbered evenly: " + name(slices.get(i)) + " follows "
                        + name(slices.get(i - 1)) + ". One may be missing, or be no slice.")
                .findFirst();
    }
}
