package org.vemstokes.internal.io.foam;

import static org.vemstokes.internal.io.foam.FoamFolder.CONSTANT;
import static org.vemstokes.internal.io.foam.FoamFolder.POLY_MESH;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.MeshBuilder;

/** Reads an OpenFOAM mesh, whole or decomposed: patches become boundary groups, and cell zones regions. */
public final class FoamReader {
    private static final String PROCESSOR = "processor";

    private FoamReader() {}

    /** Whether a path names a time that only the processors' folders of its case have. */
    public static boolean isTimeOfProcessors(Path path) {
        String name = String.valueOf(path.getFileName());
        return FoamFolder.isTime(name)
                && !Files.exists(path)
                && Files.isDirectory(path.resolveSibling(PROCESSOR + 0).resolve(name));
    }

    /** Takes a case, its constant or time folder, or a polyMesh folder. */
    public static void read(Path given, MeshBuilder builder) {
        List<FoamMesh> parts = locate(given, builder);
        int[][] vertices = ProcessorPoints.add(parts, builder);
        int cells = 0;
        Set<String> constrained = new LinkedHashSet<>();
        for (int i = 0; i < parts.size(); i++) {
            FoamMesh part = parts.get(i);
            part.addTo(builder, vertices[i], cells);
            for (Patches.Patch patch : part.patches) {
                if (parts.size() > 1 && patch.type().equals(PROCESSOR)) {
                    continue;
                }
                boolean ofCyclic = parts.size() > 1 && !patch.referred().isEmpty();
                String name = ofCyclic ? patch.referred() : patch.name();
                builder.addBoundaryGroup(name);
                // The two sides of a baffle may share their points. Only coupled patches let the fluid through.
                boolean coupled = patch.type().matches("(cyclic|processor)\\w*");
                for (int face = patch.start(); face < patch.end(); face++) {
                    if (coupled) {
                        builder.addBoundaryFace(name, part.face(face, vertices[i]));
                    } else {
                        builder.addBoundarySide(name, cells + part.owner(face), part.face(face, vertices[i]));
                    }
                }
                if (patch.end() > patch.start()
                        && patch.type().matches("empty|wedge|(symmetry|cyclic|processor|nonConformal)\\w*")) {
                    constrained.add(name + " (" + (ofCyclic ? "cyclic" : patch.type()) + ")");
                }
            }
            cells += part.cellCount();
        }
        if (!constrained.isEmpty()) {
            builder.addNotice("These patches are ordinary boundary groups here, and each needs a condition: "
                    + String.join(", ", constrained) + ".");
        }
    }

    /** The mesh files of the case that a folder belongs to, at all times and on all processors. They need not exist. */
    public static List<Path> files(Path given) {
        // The case is the folder itself, or lies above a time folder, or above that folder's polyMesh.
        Stream<Path> ofCase = Stream.of(given, given.toAbsolutePath().normalize())
                .flatMap(folder -> Stream.iterate(folder, FoamReader::above).limit(levelsBelowCase(folder) + 1))
                .distinct()
                .flatMap(root -> Stream.concat(
                        Stream.of(root),
                        FoamFolder.entries(root).stream()
                                .filter(name -> name.matches(PROCESSOR + "\\d+"))
                                .map(root::resolve)))
                .flatMap(root -> Stream.concat(Stream.of(CONSTANT), FoamFolder.times(root).stream())
                        .map(instance -> root.resolve(instance).resolve(POLY_MESH)));
        return new FoamFolder(Stream.concat(Stream.of(given, given.resolve(POLY_MESH)), ofCase)
                        .toList())
                .files();
    }

    private static int levelsBelowCase(Path folder) {
        if (folder.endsWith(POLY_MESH)) {
            return 1 + levelsBelowCase(above(folder));
        }
        return FoamFolder.isTime(String.valueOf(folder.getFileName())) ? 1 : 0;
    }

    private static Path above(Path folder) {
        return folder.resolveSibling("");
    }

    private static List<FoamMesh> locate(Path given, MeshBuilder builder) {
        FoamFolder ofCase = FoamFolder.at(given, CONSTANT);
        if (ofCase.exists()
                || FoamFolder.at(given.resolve(PROCESSOR + 0), CONSTANT).exists()) {
            return ofCase(given, ofCase, builder);
        }
        Path folder = given.endsWith(".") || given.endsWith("..") || given.getNameCount() < 3
                ? given.toAbsolutePath().normalize()
                : given;
        Path instance = folder.endsWith(POLY_MESH) ? folder.resolveSibling("") : folder;
        String time = String.valueOf(instance.getFileName());
        for (Path path : List.of(given.resolve(POLY_MESH), given)) {
            FoamFolder own = new FoamFolder(List.of(path));
            if (own.has("faces") || (own.exists() && !FoamFolder.isTime(time))) {
                return List.of(new FoamMesh(own, builder::addNotice));
            }
        }
        if (FoamFolder.isTime(time)) {
            Path root = instance.resolveSibling("");
            FoamFolder whole = FoamFolder.at(root, time);
            boolean decomposed = Files.isDirectory(root.resolve(PROCESSOR + 0).resolve(time));
            if (decomposed && !new FoamFolder(List.of(whole.path())).exists()) {
                return ofProcessors(root, time, builder);
            }
            if (whole.exists()) {
                builder.addNotice("Read the mesh at time " + time + ", with the faces of "
                        + whole.paths().get(whole.paths().size() - 1) + ".");
                return List.of(new FoamMesh(whole, builder::addNotice));
            }
        }
        boolean parallel = FoamFolder.entries(given).stream().anyMatch(name -> name.matches("processors?\\d.*"));
        throw new InvalidInputException(given + ": no OpenFOAM mesh in this folder, in polyMesh or in constant/polyMesh"
                + (parallel ? "; run reconstructParMesh first" : ""));
    }

    /** In parallel, or without -overwrite, snappyHexMesh leaves only its background mesh in constant. */
    private static List<FoamMesh> ofCase(Path root, FoamFolder constant, MeshBuilder builder) {
        List<String> times = Stream.concat(
                        FoamFolder.times(root).stream(), FoamFolder.times(root.resolve(PROCESSOR + 0)).stream())
                .distinct()
                .limit(5)
                .toList();
        if (!times.isEmpty()) {
            builder.addWarning("The mesh in constant/polyMesh was read, but the case has other meshes, such as in "
                    + String.join(", ", times) + "; give such a folder to read its mesh.");
        }
        if (!FoamFolder.at(root.resolve(PROCESSOR + 0), CONSTANT).exists()) {
            if (FoamFolder.entries(root).stream().anyMatch(name -> name.matches("processors\\d.*"))) {
                builder.addWarning("The case's collated processors folder is not read; if it holds another"
                        + " mesh than constant/polyMesh, run reconstructParMesh first.");
            }
            return List.of(new FoamMesh(constant, builder::addNotice));
        }
        List<FoamMesh> parts = ofProcessors(root, CONSTANT, builder);
        if (!constant.has("faces")) {
            return parts;
        }
        FoamMesh whole = new FoamMesh(constant, builder::addNotice);
        int cells = parts.stream().mapToInt(FoamMesh::cellCount).sum();
        if (cells == whole.cellCount()) {
            return List.of(whole);
        }
        builder.addWarning("The " + cells + " cells of the processor folders were read, and not the "
                + whole.cellCount() + " of constant/polyMesh; give the folder constant to read those.");
        return parts;
    }

    private static List<FoamMesh> ofProcessors(Path root, String instance, MeshBuilder builder) {
        long count = FoamFolder.entries(root).stream()
                .filter(name -> name.matches(PROCESSOR + "\\d+"))
                .count();
        List<FoamMesh> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            parts.add(new FoamMesh(FoamFolder.at(root.resolve(PROCESSOR + i), instance), builder::addNotice));
        }
        parts.forEach(part -> ProcessorPoints.checkNeighbours(part, parts.size()));
        return parts;
    }
}
