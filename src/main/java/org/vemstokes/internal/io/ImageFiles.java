package org.vemstokes.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.MetaImageReader;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.RawImage;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.tiff.TiffReader;
import org.vemstokes.internal.io.vtk.VtiReader;

/** Recognises an image, and chooses its reader. */
public final class ImageFiles {
    private static final int START_BYTES = 4096;
    private static final Pattern VTI = Pattern.compile("<VTKFile[^>]*\\stype\\s*=\\s*[\"']ImageData");
    private static final Pattern TIFF = Pattern.compile("II[*+]\0|MM\0[*+]");

    private enum Format {
        VTI,
        META_IMAGE,
        TIFF,
        SLICES
    }

    private ImageFiles() {}

    public static boolean isImage(Path file) {
        return format(file) != null;
    }

    public static Pores read(ImageRequest request) {
        if (!Files.exists(request.file())) {
            throw request.error("no such file");
        }
        Format format = format(request.file());
        RawImage raw = request.raw();
        if (raw != null
                && (Files.isDirectory(request.file())
                        || (format != null
                                && !MeshFiles.extension(request.file()).matches("raw|bin|dat")))) {
            throw request.error("a size is for a file of raw values, and this has a size of its own or is a folder");
        }
        try {
            if (Files.isRegularFile(request.file()) && Files.size(request.file()) == 0) {
                throw request.error("the file is empty");
            }
            if (raw != null) {
                return raw.read(request).finish();
            }
            if (format == null) {
                throw request.error(
                        "not an image; give a .vti, a MetaImage .mhd or .mha, a TIFF stack, a folder of TIFF or PNG slices,"
                                + " or raw values with their size");
            }
            Pores pores =
                    switch (format) {
                        case VTI -> VtiReader.read(request);
                        case META_IMAGE -> MetaImageReader.read(request);
                        case SLICES -> SliceFolder.read(request);
                        case TIFF -> TiffReader.read(request);
                    };
            return pores.finish();
        } catch (IOException e) {
            throw request.error(e);
        }
    }

    /** The files beside an image's own that hold its values. */
    static List<Path> dataFiles(Path file) throws IOException {
        return format(file) == Format.META_IMAGE ? List.of(MetaImageReader.dataFile(file)) : SliceFolder.slices(file);
    }

    /** The content decides, and then the extension. */
    private static @Nullable Format format(Path file) {
        if (!Files.isRegularFile(file)) {
            return SliceFolder.slices(file).isEmpty() ? null : Format.SLICES;
        }
        String start = start(file);
        if (TIFF.matcher(start).lookingAt()) {
            return Format.TIFF;
        }
        if (VTI.matcher(start).find()) {
            return Format.VTI;
        }
        if (start.stripLeading().startsWith("ObjectType")) {
            return Format.META_IMAGE;
        }
        return switch (MeshFiles.extension(file)) {
            case "vti" -> start.contains("UnstructuredGrid") ? null : Format.VTI;
            case "mhd", "mha" -> Format.META_IMAGE;
            case "tif", "tiff" -> Format.TIFF;
            default -> null;
        };
    }

    static String start(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = FileBytes.stream(file)) {
            return new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException reportedByTheReader) {
            return "";
        }
    }
}
