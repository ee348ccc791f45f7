package org.vemstokes.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.OutputFile;

/** Checks the path of {@code --output} before any long work. */
final class OutputArgument {
    private OutputArgument() {}

    static void check(Path output, String mesh) {
        if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".vtu")) {
            throw new InvalidInputException("the output is a VTU file, so its name must end in .vtu: " + output);
        }
        if (isSameFile(output, mesh)) {
            throw new InvalidInputException("the output would replace the mesh itself: " + output);
        }
        OutputFile.checkWritable(output);
    }

    static void checkSeries(Path output, String mesh) {
        String name = String.valueOf(output.getFileName());
        String frames = Pattern.quote(name.substring(0, name.lastIndexOf('.'))) + "-\\d{6,}\\.vtu";
        String meshName = new File(mesh).getName();
        if (meshName.matches(frames) && isSameFile(output.resolveSibling(meshName), mesh)) {
            throw new InvalidInputException("the series " + output + " would replace the mesh itself: " + mesh);
        }
        OutputFile.checkWritable(output);
    }

    private static boolean isSameFile(Path output, String mesh) {
        try {
            return Files.exists(output) && Files.isSameFile(output, Path.of(mesh));
        } catch (IOException | InvalidPathException notAFile) {
            return false;
        }
    }
}
