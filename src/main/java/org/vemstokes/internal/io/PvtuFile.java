package org.vemstokes.internal.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.vemstokes.InvalidInputException;

/** The file {@code NAME.pvtu}, which lists the pieces {@code NAME_0.vtu} and so on beside it. */
public final class PvtuFile {
    private static final String ENDING = ".pvtu";

    private PvtuFile() {}

    public static boolean isOne(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(ENDING);
    }

    public static Path piece(Path file, int number) {
        if (!isOne(file)) {
            throw new InvalidInputException("the name of a list of pieces must end in " + ENDING + ": " + file);
        }
        String name = String.valueOf(file.getFileName());
        return file.resolveSibling(name.substring(0, name.length() - ENDING.length()) + "_" + number + ".vtu");
    }

    /** Lists these pieces, which have fields of these names and widths. */
    public static void write(Path file, int[] pieces, List<VtuField> pointData, List<VtuField> cellData) {
        String text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + "<VTKFile type=\"PUnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n"
                + "  <PUnstructuredGrid GhostLevel=\"0\">\n"
                + declared("PPointData", pointData) + declared("PCellData", cellData)
                + declared("PPoints", List.of(new VtuField("Points", 3, new double[0])))
                + Arrays.stream(pieces)
                        .mapToObj(number -> "    <Piece Source=\""
                                + VtuArrays.escape(
                                        String.valueOf(piece(file, number).getFileName())) + "\"/>\n")
                        .collect(Collectors.joining())
                + "  </PUnstructuredGrid>\n</VTKFile>\n";
        OutputFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static String declared(String element, List<VtuField> fields) {
        return fields.stream()
                .map(field -> "      <PDataArray type=\"Float64\" Name=\"" + field.name() + "\" NumberOfComponents=\""
                        + field.components() + "\"/>\n")
                .collect(Collectors.joining("", "    <" + element + ">\n", "    </" + element + ">\n"));
    }
}
