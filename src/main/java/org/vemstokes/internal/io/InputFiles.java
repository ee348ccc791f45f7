package org.vemstokes.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.foam.FoamReader;
import org.vemstokes.internal.io.rf.RfReader;
import org.vemstokes.internal.io.vtk.VtuReader;

/** Finds the files that a mesh or an image is made of, without reading its cells. */
public final class InputFiles {
    private InputFiles() {}

    public static List<Path> of(Path path) {
        return Stream.concat(Stream.of(path), others(path).stream())
                .filter(Files::isRegularFile)
                .toList();
    }

    private static List<Path> others(Path path) {
        try {
            if (ImageFiles.isImage(path)) {
                return ImageFiles.dataFiles(path);
            }
            if (MeshFiles.isFoam(path)) {
                return FoamReader.files(MeshFiles.foamFolder(path));
            }
            if (MeshFiles.isRf(path)) {
                return RfReader.files(path);
            }
            boolean listsPieces = MeshFiles.extension(path).equals("pvtu")
                    || ImageFiles.start(path).contains("PUnstructuredGrid");
            return listsPieces ? VtuReader.pieceFiles(path) : List.of();
        } catch (InvalidInputException | IOException reportedByTheReader) {
            // Nothing is written for an input that cannot be read.
            return List.of();
        }
    }
}
