package org.vemstokes.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** Writes values on a grid as VTK's image data. */
public final class VtiWriter {
    private VtiWriter() {}

    /**
     * Each array is made only when its turn comes.
     *
     * @param boxes how many the grid has along each axis
     * @param onBoxes whether the values belong to the boxes, and not to their corners
     */
    public static void write(
            Path file, Vector3 origin, Vector3 spacing, int[] boxes, boolean onBoxes, List<Supplier<VtuField>> fields) {
        String extent = "0 " + boxes[0] + " 0 " + boxes[1] + " 0 " + boxes[2];
        String data = onBoxes ? "CellData" : "PointData";
        OutputFile.write(file, out -> {
            VtuArrays arrays = new VtuArrays(out, Parallel.ambient());
            arrays.markup(VtuArrays.head("ImageData") + "  <ImageData WholeExtent=\"" + extent + "\" Origin=\""
                    + text(origin) + "\" Spacing=\"" + text(spacing) + "\">\n    <Piece Extent=\"" + extent
                    + "\">\n      <" + data + ">\n");
            for (Supplier<VtuField> field : fields) {
                arrays.write(field.get());
            }
            arrays.markup("      </" + data + ">\n    </Piece>\n  </ImageData>\n</VTKFile>\n");
        });
    }

    private static String text(Vector3 vector) {
        return vector.x() + " " + vector.y() + " " + vector.z();
    }
}
