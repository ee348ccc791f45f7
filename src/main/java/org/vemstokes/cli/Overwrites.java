package org.vemstokes.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.vemstokes.InvalidInputException;

/** Refuses outputs that would replace a file of the input, or one another, however their paths are spelled or linked. */
final class Overwrites {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private Overwrites() {}

    static void refuse(List<Path> input, List<OutputFiles> outputs) {
        Map<Object, Path> read = new HashMap<>();
        input.forEach(file -> read.put(identity(file), file));
        Map<Object, String> writers = new HashMap<>();
        if (Files.isRegularFile(STANDARD_OUTPUT)) {
            writers.put(identity(STANDARD_OUTPUT), "standard output");
        }
        for (OutputFiles output : outputs) {
            Map<Path, Path> own = new HashMap<>();
            for (Path file : output.paths()) {
                Object identity = identity(file);
                if (read.containsKey(identity)) {
                    throw new InvalidInputException(
                            output.flag() + " would replace " + read.get(identity) + ", which the mesh is read from");
                }
                String writer = writers.putIfAbsent(identity, output.flag());
                if (writer != null && !writer.equals(output.flag())) {
                    throw sameFile(writer, output.flag(), file);
                }
                // Hard links within one output do no harm, since each file is replaced by a new one.
                Path twin = own.putIfAbsent(resolved(file), file);
                if (twin != null && Files.isRegularFile(file)) {
                    throw sameFile(twin.toString(), file.toString(), resolved(file));
                }
                refuseNumbered(file, output, outputs);
            }
        }
    }

    /** Another output may come to number a file that does not exist yet. */
    private static void refuseNumbered(Path file, OutputFiles owner, List<OutputFiles> outputs) {
        Path place = resolved(file);
        for (OutputFiles other : outputs) {
            if (!other.flag().equals(owner.flag())
                    && other.numbered().test(String.valueOf(place.getFileName()))
                    && resolved(other.folder()).equals(place.getParent())) {
                throw sameFile(other.flag(), owner.flag(), file);
            }
        }
    }

    private static InvalidInputException sameFile(String first, String second, Path file) {
        return new InvalidInputException(first + " and " + second + " would write the same file: " + file);
    }

    /** Equal for all names of a file, hard links too where the file system tells of them. */
    private static Object identity(Path file) {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), resolved(file));
        } catch (IOException notThereYet) {
            return resolved(file);
        }
    }

    /** The path with all links followed, as far as it exists. */
    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            Path parent = path.toAbsolutePath().getParent();
            return parent == null
                    ? path
                    : resolved(parent)
                            .resolve(String.valueOf(path.getFileName()))
                            .normalize();
        }
    }
}
