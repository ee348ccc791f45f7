package org.vemstokes.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.internal.io.PvtuFile;

/**
 * The files that one flag writes.
 *
 * @param flag with its value, for messages
 * @param known the paths that it takes in any case
 * @param numbered the names in the folder that it may take as well, as far as the run goes
 */
record OutputFiles(String flag, List<Path> known, Path folder, Predicate<String> numbered) {
    static OutputFiles vtu(String flag, Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".vtu")) {
            throw new InvalidInputException("the output is a VTU file, so its name must end in .vtu: " + file);
        }
        return new OutputFiles(flag + " " + file, List.of(file), folderOf(file), name -> false);
    }

    static OutputFiles of(String flag, Path file, String extension) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
            throw new InvalidInputException(
                    "here " + flag + " writes a file whose name must end in " + extension + ": " + file);
        }
        return new OutputFiles(flag + " " + file, List.of(file), folderOf(file), name -> false);
    }

    static OutputFiles pieces(Path list, int ranks) {
        Stream<Path> pieces = IntStream.range(0, ranks).mapToObj(rank -> PvtuFile.piece(list, rank));
        return new OutputFiles(
                "--output " + list, Stream.concat(Stream.of(list), pieces).toList(), folderOf(list), name -> false);
    }

    static OutputFiles series(String flag, Path list) {
        String name = String.valueOf(list.getFileName());
        Pattern steps = Pattern.compile(Pattern.quote(name.substring(0, name.lastIndexOf('.'))) + "-\\d{6,}\\.vtu");
        return new OutputFiles(flag + " " + list, List.of(list), folderOf(list), steps.asMatchPredicate());
    }

    static OutputFiles export(Path folder) {
        List<Path> created = Stream.iterate(
                        folder.toAbsolutePath(), path -> path != null && !Files.isDirectory(path), Path::getParent)
                .toList();
        return new OutputFiles("--export " + folder, created, folder, MatrixMarketFolder::isMember);
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    /** The known paths, and the numbered files that are there already, any of which may be a link. */
    List<Path> paths() {
        try (Stream<Path> entries = Files.list(folder)) {
            return Stream.concat(
                            known.stream(),
                            entries.filter(entry -> numbered.test(String.valueOf(entry.getFileName())))
                                    .sorted())
                    .toList();
        } catch (IOException | UncheckedIOException noFolderYet) {
            return known;
        }
    }
}
