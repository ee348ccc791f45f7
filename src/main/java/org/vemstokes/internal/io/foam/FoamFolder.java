package org.vemstokes.internal.io.foam;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;

/**
 * The polyMesh folders that hold one mesh, newest first. A time folder has only the files that changed, so a moving
 * mesh takes its points from one folder and its faces from an earlier one. Each file may be gzipped.
 */
record FoamFolder(List<Path> paths) {
    static final String CONSTANT = "constant";
    static final String POLY_MESH = "polyMesh";

    /** The mesh of a case, or of a processor's folder, at a time or in "constant". */
    static FoamFolder at(Path root, String instance) {
        List<Path> paths = new ArrayList<>(List.of(root.resolve(instance).resolve(POLY_MESH)));
        if (isTime(instance)) {
            List<String> earlier = new ArrayList<>(times(root));
            earlier.removeIf(time -> Double.parseDouble(time) >= Double.parseDouble(instance));
            earlier.add(0, CONSTANT);
            // What is older than the faces belongs to another mesh.
            for (int i = earlier.size() - 1; i >= 0 && !new FoamFolder(paths).has("faces"); i--) {
                paths.add(root.resolve(earlier.get(i)).resolve(POLY_MESH));
            }
        }
        return new FoamFolder(paths);
    }

    static boolean isTime(String name) {
        return name.matches("-?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");
    }

    /** The times that have mesh files of their own, in rising order. */
    static List<String> times(Path root) {
        return entries(root).stream()
                .filter(name -> isTime(name)
                        && new FoamFolder(List.of(root.resolve(name).resolve(POLY_MESH))).exists())
                .sorted(Comparator.comparingDouble(Double::parseDouble))
                .toList();
    }

    static List<String> entries(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(folder + ": the folder cannot be listed", e);
        }
    }

    Path path() {
        return paths.get(0);
    }

    /** Every file that may be read. */
    List<Path> files() {
        return Stream.of("points", "faces", "owner", "neighbour", "boundary", "cellZones")
                .flatMap(this::candidates)
                .toList();
    }

    boolean exists() {
        return has("points") || has("faces") || has("owner");
    }

    boolean has(String name) {
        return find(name).isPresent();
    }

    FoamFile open(String name) {
        return new FoamFile(find(name)
                .orElseThrow(() -> new InvalidInputException(path() + ": the file '" + name + "' is missing")));
    }

    private Optional<Path> find(String name) {
        return candidates(name).filter(Files::isRegularFile).findFirst();
    }

    private Stream<Path> candidates(String name) {
        return paths.stream().flatMap(path -> Stream.of(path.resolve(name), path.resolve(name + ".gz")));
    }
}
