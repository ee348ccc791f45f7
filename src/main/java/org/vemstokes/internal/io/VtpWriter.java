package org.vemstokes.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.parallel.Parallel;

/** Writes lines as VTK's polygonal data. */
public final class VtpWriter {
    private VtpWriter() {}

    /** Each line has the points up to its end. The field data give each source's number under its name. */
    public static void writeLines(
            Path file, int[] ends, VtuField points, VtuField atPoints, List<String> names, int[] sources) {
        int count = atPoints.values().length;
        OutputFile.write(file, out -> {
            VtuArrays arrays = new VtuArrays(out, Parallel.ambient());
            arrays.markup(VtuArrays.head("PolyData") + "  <PolyData>\n");
            arrays.writeLabels(names);
            arrays.markup("    <Piece NumberOfPoints=\"" + count + "\" NumberOfLines=\"" + ends.length
                    + "\">\n      <PointData>\n");
            arrays.write(atPoints);
            arrays.markup("      </PointData>\n      <CellData>\n");
            arrays.write("source", sources);
            arrays.markup("      </CellData>\n      <Points>\n");
            arrays.write(points);
            arrays.markup("      </Points>\n      <Lines>\n");
            arrays.write("connectivity", IntStream.range(0, count).toArray());
            arrays.write("offsets", ends);
            arrays.markup("      </Lines>\n    </Piece>\n  </PolyData>\n</VTKFile>\n");
        });
    }
}
